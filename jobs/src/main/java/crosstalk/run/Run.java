package crosstalk.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Lease;
import crosstalk.filesystem.Location;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.results.Answers;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.results.UnusedResults;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.table.Table;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of one job, from claiming its output folder to publishing there. */
public final class Run implements AutoCloseable {
  public static final String VERSION =
      Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unpackaged");

  /** Subjects whose notes or faults the log and the report spell out; the summary has all. */
  private static final int MOST_NAMED = 20;

  private final String job;
  private final RunSettings settings;
  private final Terminal terminal;
  private final Instant started = Instant.now();
  private final OutputFolder out;
  private final WorkStore store;
  private final FingerprintCache fingerprints;
  private final Lease storeLease;
  private final ObjectNode summary = Json.object();
  private final Map<String, String> skipped = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> unshown = new ArrayList<>();
  private final List<String> keysUsed = new ArrayList<>();
  private final List<Location> inputs = new ArrayList<>();
  private final @Nullable Run whole;
  private final Engine engine;
  private final boolean hadReport;
  private final Set<String> said = new HashSet<>();
  private Optional<Answers> answers = Optional.empty();
  private Methods methods = new Methods("", List.of());
  private int placed;
  private boolean publishing;

  /** What ran, in words for a paper. */
  public record Methods(String text, List<String> references) {}

  /**
   * What a run has published.
   *
   * @param status the exit status
   * @param folder where its results are
   * @param notes what its report warns of, but for skipped subjects
   */
  public record Finished(
      int status,
      Location folder,
      String lead,
      List<Report.Section> sections,
      List<String> notes,
      Methods methods,
      ObjectNode summary) {}

  public Run(String job, RunSettings settings, Terminal terminal) {
    this(job, settings, terminal, null);
  }

  private Run(String job, RunSettings settings, Terminal terminal, @Nullable Run whole) {
    this.whole = whole;
    this.job = job;
    this.settings = settings;
    this.terminal = terminal;
    store = new WorkStore(settings.work());
    fingerprints =
        whole != null ? whole.fingerprints : new FingerprintCache(store, !settings.reread());
    engine =
        whole != null
            ? whole.engine
            : new Engine(settings.master(), settings.shippedTypes(), settings.verbose(), terminal);
    hadReport = settings.out().isFolder() && settings.out().resolve(OutputFolder.REPORT).exists();
    out = OutputFolder.open(settings.out(), terminal::warn, new ResultFingerprints(engine));
    try {
      storeLease = store.use();
    } catch (RuntimeException e) {
      out.close();
      throw e;
    }
    summary.put("job", job).put("version", VERSION).put("format", OutputFolder.FORMAT);
    summary
        .putObject("settings")
        .put("seed", settings.seed())
        .put("on_error", settings.skipBadSubjects() ? "skip" : "stop");
  }

  /** A job within this one: it has a folder of its own, and this run's Spark context and store. */
  public Run step(String name, Location folder, Terminal shown) {
    return new Run(name, settings.into(folder), shown, this);
  }

  /**
   * Has this run's results kept as the answer to a question, unless a longer run sees to that.
   *
   * @param steps those whose folders belong to the answer
   */
  public void answers(String question, List<String> steps) {
    if (whole == null) {
      answers = Optional.of(new Answers(out, job, question, steps));
    }
  }

  public boolean skipsBadSubjects() {
    return settings.skipBadSubjects();
  }

  public long seed() {
    return settings.seed();
  }

  public Terminal terminal() {
    return terminal;
  }

  public OutputFolder out() {
    return out;
  }

  public WorkStore store() {
    return store;
  }

  /** Spares reading what has not changed. */
  public FingerprintCache fingerprints() {
    return fingerprints;
  }

  public Engine engine() {
    return engine;
  }

  /** An object at the top of {@code summary.json}, to add to. */
  public ObjectNode section(String name) {
    return summary.withObjectProperty(name);
  }

  /** Takes a template whose first paragraph says what ran, and whose others are its references. */
  public void methods(Prose template) {
    List<String> paragraphs = template.paragraphs();
    methods(paragraphs.get(0), paragraphs.subList(1, paragraphs.size()));
  }

  /** States what ran, in words for a paper's methods. */
  public void methods(String text, List<String> references) {
    methods = new Methods(text, references);
    section("methods").put("text", text).set("references", Json.texts(references));
  }

  /** The notes so far, for a report that gives them a place of its own and not its top. */
  public List<String> placeNotes() {
    placed = notes.size();
    return List.copyOf(notes);
  }

  /** Records a file's fingerprint in the summary, and gives it. */
  public String reads(Location file) {
    inputs.add(file);
    String fingerprint = fingerprints().of(file);
    section("inputs").withObjectProperty("files").put(file.name(), fingerprint);
    return fingerprint;
  }

  /** The same for several by their role, which the recipe gets too. */
  public Recipe reads(Map<String, Location> files, Recipe settings) {
    Recipe recipe = settings;
    for (Map.Entry<String, Location> file : files.entrySet()) {
      recipe = recipe.with(file.getKey(), reads(file.getValue()));
    }
    return recipe;
  }

  /** A small table, as TSV and as Parquet. */
  public void writeTable(String name, Table.Builder<?> table) {
    out.writeTable(name, table.build());
  }

  public void writeParquet(String name, Table.Builder<?> table) {
    out.writeParquet(name, table.build());
  }

  /**
   * Something that a reader of the results must know: it goes to the log, the summary and the
   * report.
   */
  public void note(String text) {
    if (!notes.contains(text)) {
      notes.add(text);
      warnOnce(text);
    }
  }

  /** The steps of a longer run share recordings, and so they share warnings. */
  private void warnOnce(String text) {
    if ((whole == null ? this : whole).said.add(text)) {
      terminal.warn(text);
    }
  }

  /** Notes of which there may be one for each subject. Only the first are shown. */
  public void noteAll(List<String> texts) {
    texts.stream().limit(MOST_NAMED).forEach(this::note);
    if (texts.size() > MOST_NAMED) {
      unshown.addAll(texts.subList(MOST_NAMED, texts.size()));
      note(more(texts.size(), "note") + " on subjects.");
    }
  }

  private String more(int all, String noun) {
    return (whole == null ? "" : job + "/")
        + OutputFolder.SUMMARY
        + " has "
        + Words.count(all - MOST_NAMED, "more " + noun);
  }

  /** Notes what each subject has to say. Those with the same note share it. */
  public <T> void noteEach(
      List<T> subjects, Function<T, String> name, Function<T, List<String>> own) {
    Map<String, Set<String>> owners = new LinkedHashMap<>();
    for (T subject : subjects) {
      for (String text : own.apply(subject)) {
        owners.computeIfAbsent(text, first -> new LinkedHashSet<>()).add(name.apply(subject));
      }
    }
    List<String> texts = new ArrayList<>();
    owners.forEach(
        (text, names) -> {
          String several = names.size() == subjects.size() ? "Every subject" : Words.some(names);
          texts.add((names.size() == 1 ? names.iterator().next() : several) + ": " + text);
        });
    noteAll(texts);
  }

  static String toTheMinute(Instant time) {
    return toTheMinute(time.toString());
  }

  static String toTheMinute(String time) {
    return time.replaceFirst("T(\\d\\d:\\d\\d).*", " $1 UTC");
  }

  /** For the log; the steps of a longer run say it once between them. */
  void sayOnce(String text) {
    if ((whole == null ? this : whole).said.add(text)) {
      terminal.say(text);
    }
  }

  /** Takes a result from the store, or computes and stores it; the log says which, and why. */
  public <T extends Record> T obtain(
      String name, Recipe recipe, Class<T> type, Supplier<T> compute) {
    Optional<T> stored = store.find(recipe.key(), type);
    terminal.say(
        name
            + ": "
            + (stored.isPresent() ? "reused" : "computing, as " + store.whyMissing(name, recipe)));
    T value = stored.orElseGet(compute);
    if (stored.isEmpty()) {
      store.put(recipe.key(), value);
    }
    store.remember(name, recipe);
    uses(recipe.key());
    return value;
  }

  /** Publishes, and gives the exit status. */
  public int finish(String title, String lead, List<Report.Section> sections) {
    return publish(title, lead, sections).status();
  }

  /** Writes the report and the summary, and moves all results into place. */
  public Finished publish(String title, String lead, List<Report.Section> sections) {
    ArrayNode left = summary.putArray("skipped");
    skipped.forEach(
        (subject, reason) -> left.addObject().put("subject", subject).put("reason", reason));
    summary.set("notes", Json.texts(notes).addAll(Json.texts(unshown)));
    List<String> warnings = new ArrayList<>();
    skipped.entrySet().stream()
        .limit(MOST_NAMED)
        .forEach(skip -> warnings.add("Skipped " + skip.getKey() + ": " + skip.getValue()));
    if (skipped.size() > MOST_NAMED) {
      warnings.add(more(skipped.size(), "skipped subject") + ", and why.");
    }
    warnings.addAll(notes.subList(placed, notes.size()));
    Optional<AnswerList> kept =
        answers.map(all -> new AnswerList(all.path(), all.list(summary, lead)));
    out.write(
        OutputFolder.REPORT,
        new Report(
                title,
                lead,
                warnings,
                Stream.concat(sections.stream(), kept.map(AnswerList::section).stream()).toList(),
                "Crosstalk "
                    + VERSION
                    + ", "
                    + job
                    + ", "
                    + toTheMinute(started)
                    + ". summary.json has every setting, and a fingerprint of each input.")
            ::write);
    out.describe(title, job, VERSION);
    section("run")
        .put("started", started.toString())
        .put("master", engine.master())
        .put("step", whole != null);
    summary.put("seconds", Duration.between(started, Instant.now()).toMillis() / 1000.0);
    publishing = true;
    out.publish(job, summary, inputs);
    store.recordRun(settings.out(), job, keysUsed);
    answers.ifPresent(all -> all.keep(summary));
    int status = skipped.isEmpty() ? ExitStatus.DONE : ExitStatus.SUBJECTS_SKIPPED;
    Finished finished =
        new Finished(status, settings.out(), lead, sections, notes, methods, summary);
    if (whole != null) {
      whole.skipped.putAll(skipped);
      return finished;
    }
    kept.ifPresent(list -> list.print(terminal, settings.out()));
    if (!skipped.isEmpty()) {
      terminal.result(
          "\nSkipped "
              + Words.count(skipped.size(), "subject")
              + ": "
              + Words.some(skipped.keySet()));
    }
    terminal.result("\nReport: " + settings.out().resolve(OutputFolder.REPORT).absolute());
    return finished;
  }

  @Override
  public void close() {
    try (out;
        storeLease) {
      if (whole == null) {
        MemoryCache.OF_THIS_JVM.clear();
        engine.close();
        Location report = settings.out().resolve(OutputFolder.REPORT);
        if (!publishing && hadReport) {
          terminal.say(
              report.name() + " is still that of an earlier run: this one did not finish.");
        }
      }
    }
  }

  /**
   * For a run that is about to change folders which its last summary describes. That summary goes,
   * and its report stays until the next is whole.
   */
  public void withdraw() {
    out.withdraw(
        job,
        "A run that began on "
            + toTheMinute(started)
            + " has not finished. "
            + OutputFolder.REPORT
            + " is that of the last run that did, whose time is in its last line. The folders"
            + " beside it may hold newer results, and each has its own report. "
            + Answers.FOLDER
            + "/ has that run's tests as they were. This file goes when a run finishes.");
  }

  /** Takes a step's earlier results out of the way. */
  public void retire(UnusedResults results) {
    try (OutputFolder held =
        OutputFolder.open(results.folder(), terminal::warn, new ResultFingerprints(engine))) {
      held.retire(results);
    }
    note(
        Words.format(
            "This run did without %s, whose earlier results were moved to %s.",
            results.job(), results.folder().resolve(UnusedResults.FOLDER).name()));
  }

  /** Keeps an entry from being pruned while these results stand. */
  public void uses(String key) {
    keysUsed.add(key);
  }

  /** Stops the run for the first of these subjects' problems, or leaves them all out. */
  public void reject(Map<String, String> problems) {
    if (!problems.isEmpty() && !settings.skipBadSubjects()) {
      Map.Entry<String, String> first = problems.entrySet().iterator().next();
      String more =
          problems.size() == 1
              ? ""
              : "\nThere are problems with "
                  + Words.count(problems.size() - 1, "more subject")
                  + "; 'crosstalk check' lists all.";
      throw new InputException(first.getValue() + more).about(first.getKey());
    }
    problems.forEach(
        (subject, problem) -> {
          if (skipped.putIfAbsent(subject, problem) != null) {
            return;
          }
          if (skipped.size() <= MOST_NAMED) {
            warnOnce("skipping " + subject + ": " + problem);
          } else if (skipped.size() == MOST_NAMED + 1) {
            terminal.warn("skipping more subjects; the summary will name them all.");
          }
        });
  }

  /** For when every subject was skipped. */
  public InputException nobodyLeft() {
    return new InputException(
        "No subject is left: all " + skipped.size() + " were skipped, for the reasons above.",
        "Mend them; 'crosstalk check' lists every problem.");
  }
}
