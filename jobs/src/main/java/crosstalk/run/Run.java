package crosstalk.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of one job, from claiming its output folder to publishing there. */
public final class Run implements AutoCloseable {
  public static final String VERSION =
      Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unpackaged");

  private final String job;
  private final RunSettings settings;
  private final Terminal terminal;
  private final Instant started = Instant.now();
  private final OutputFolder out;
  private final WorkStore store;
  private final FingerprintCache fingerprints;
  private final Lease storeLease;
  private final ObjectNode summary = Json.object();
  private final Notes notes;
  private final BadSubjects badSubjects;
  private final List<String> keysUsed = new ArrayList<>();
  private final List<Location> inputs = new ArrayList<>();
  private final @Nullable Run parent;
  private final Engine engine;
  private final boolean hadReport;

  /** The steps of a study share recordings, so their log gives each line about those once. */
  private final Set<String> logged;

  private Optional<Answers> answers = Optional.empty();
  private Methods methods = new Methods("", "", List.of());
  private boolean publishing;

  /**
   * What ran, in words for a paper.
   *
   * @param preparation what was done to the recordings first, which a study says once for all steps
   */
  public record Methods(String preparation, String text, List<String> references) {}

  /**
   * What a run has published.
   *
   * @param folder where its results are
   * @param notes what its report warns of, but for skipped subjects
   */
  public record Finished(
      Location folder,
      String lead,
      List<Report.Section> sections,
      List<String> notes,
      Methods methods,
      ObjectNode summary) {}

  public Run(String job, RunSettings settings, Terminal terminal) {
    this(job, settings, terminal, null);
  }

  private Run(String job, RunSettings settings, Terminal terminal, @Nullable Run parent) {
    this.parent = parent;
    this.job = job;
    this.settings = settings;
    this.terminal = terminal;
    logged = parent != null ? parent.logged : new HashSet<>();
    notes = new Notes(this::warnOnce, (parent == null ? "" : job + "/") + OutputFolder.SUMMARY);
    badSubjects = new BadSubjects(settings.skipBadSubjects(), this::warnOnce);
    store = new WorkStore(settings.work());
    fingerprints =
        parent != null ? parent.fingerprints : new FingerprintCache(store, !settings.reread());
    engine =
        parent != null
            ? parent.engine
            : new Engine(settings.master(), settings.verbose(), terminal);
    hadReport = settings.out().isFolder() && settings.out().resolve(OutputFolder.REPORT).exists();
    out = OutputFolder.open(settings.out(), terminal::warn, new ResultFingerprints(engine));
    try {
      storeLease = store.use();
    } catch (RuntimeException e) {
      out.close();
      throw e;
    }
    summary.put("job", job).put("version", VERSION).put("format", OutputFolder.FORMAT);
    section("settings")
        .put("seed", settings.seed())
        .put("on_error", settings.skipBadSubjects() ? "skip" : "stop");
  }

  /** A job within this one. It has a folder of its own, and this run's Spark context and store. */
  public Run step(String name, Location folder, Terminal shown) {
    return new Run(name, settings.into(folder), shown, this);
  }

  /**
   * Keeps a copy of this run's results as the answer to a question. A step leaves that to its
   * parent.
   *
   * @param steps those whose folders belong to the answer
   */
  public void answers(String question, List<String> steps) {
    if (parent == null) {
      answers = Optional.of(new Answers(out, job, question, steps));
    }
  }

  public Notes notes() {
    return notes;
  }

  public BadSubjects badSubjects() {
    return badSubjects;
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

  public FingerprintCache fingerprints() {
    return fingerprints;
  }

  public Engine engine() {
    return engine;
  }

  /** The object under these keys in {@code summary.json}, to add to. */
  public SummarySection section(String... path) {
    return new SummarySection(summary).section(path);
  }

  /** Takes a template whose first paragraph says what ran, and whose others are its references. */
  public void methods(Prose template) {
    List<String> paragraphs = template.paragraphs();
    methods(paragraphs.get(0), paragraphs.subList(1, paragraphs.size()));
  }

  /** States what ran, in words for a paper's methods. */
  public void methods(String text, List<String> references) {
    state(new Methods(methods.preparation, text, references));
  }

  /** States what was done to the recordings, ahead of the job's own methods. */
  public void preparation(String text) {
    state(
        new Methods((methods.preparation + " " + text).strip(), methods.text, methods.references));
  }

  private void state(Methods stated) {
    methods = stated;
    section("methods")
        .put("text", (stated.preparation + " " + stated.text).strip())
        .put("references", stated.references);
  }

  /** Records a file's fingerprint in the summary, and gives it. */
  public String reads(Location file) {
    inputs.add(file);
    String fingerprint = fingerprints().of(file);
    section("inputs", "files").put(file.name(), fingerprint);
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

  /** Adds one of the {@link Notes}. */
  public void note(String text) {
    notes.add(text);
  }

  private void warnOnce(String text) {
    if (logged.add(text)) {
      terminal.warn(text);
    }
  }

  /** Shortens a time in ISO 8601. */
  static String toTheMinute(String time) {
    return time.replaceFirst("T(\\d\\d:\\d\\d).*", " $1 UTC");
  }

  void sayOnce(String text) {
    if (logged.add(text)) {
      terminal.say(text);
    }
  }

  /** Takes a result from the store, or computes and stores it; the log says which, and why. */
  public <T extends Record> T obtain(
      String name, Recipe recipe, Class<T> type, Supplier<T> compute) {
    Optional<T> stored = store.find(recipe.key(), type);
    String state =
        stored.isPresent() ? "reused" : "computing, as " + store.whyMissing(name, recipe);
    terminal.say(name + ": " + state);
    T value = stored.orElseGet(compute);
    if (stored.isEmpty()) {
      store.put(recipe.key(), value);
    }
    store.remember(name, recipe);
    uses(recipe.key());
    return value;
  }

  /** Writes the report and the summary, and moves all results into place. */
  public Finished publish(String title, String lead, List<Report.Section> sections) {
    badSubjects.addTo(summary.putArray("skipped"));
    section().put("notes", notes.all());
    List<String> warnings = badSubjects.warnings(notes);
    warnings.addAll(notes.atTopOfReport());
    Optional<AnswerList> kept =
        answers.map(own -> new AnswerList(own.path(), own.list(summary, lead)));
    List<Report.Section> all = new ArrayList<>(sections);
    kept.ifPresent(list -> all.add(list.section()));
    String footer =
        Words.format(
            "Crosstalk %s, %s, %s. summary.json has every setting, and a fingerprint of each"
                + " input.",
            VERSION, job, toTheMinute(started.toString()));
    out.write(OutputFolder.REPORT, new Report(title, lead, warnings, all, footer)::write);
    out.describe(title, job, VERSION);
    section("run")
        .put("started", started.toString())
        .put("master", engine.master())
        .put("step", parent != null);
    summary.put("seconds", Duration.between(started, Instant.now()).toMillis() / 1000.0);
    publishing = true;
    out.publish(job, summary, inputs);
    store.recordRun(settings.out(), job, keysUsed);
    answers.ifPresent(own -> own.keep(summary));
    Finished finished =
        new Finished(settings.out(), lead, sections, notes.shown(), methods, summary);
    if (parent != null) {
      parent.badSubjects.addAll(badSubjects);
      return finished;
    }
    kept.ifPresent(list -> list.print(terminal, settings.out()));
    badSubjects.print(terminal);
    terminal.result("\nReport: " + settings.out().resolve(OutputFolder.REPORT).absolute());
    return finished;
  }

  @Override
  public void close() {
    try (out;
        storeLease) {
      if (parent == null) {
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
    out.withdraw(job, Prose.of("run/unfinished", toTheMinute(started.toString())).text());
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
}
