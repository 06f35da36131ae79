package crosstalk.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.engine.Engine;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.report.Report;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Lease;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import crosstalk.store.WorkStore;
import crosstalk.terminal.Terminal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
  private final Lease storeLease;
  private final ObjectNode summary = Json.object();
  private final Map<String, String> skipped = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> keysUsed = new ArrayList<>();
  private final List<Location> inputs = new ArrayList<>();
  private final Engine engine;

  public Run(String job, RunSettings settings, Terminal terminal) {
    this.job = job;
    this.settings = settings;
    this.terminal = terminal;
    store = new WorkStore(settings.work());
    engine = new Engine(settings.master(), settings.shippedTypes(), settings.verbose(), terminal);
    out = OutputFolder.open(settings.out());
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

  public Engine engine() {
    return engine;
  }

  /** An object at the top of {@code summary.json}, to add to. */
  public ObjectNode section(String name) {
    return summary.withObjectProperty(name);
  }

  /** Records a file's fingerprint in the summary. */
  public void reads(Location file) {
    inputs.add(file);
    section("inputs").withObjectProperty("files").put(file.name(), Fingerprint.of(file));
  }

  /**
   * Something that a reader of the results must know: it goes to the log, the summary and the
   * report.
   */
  public void note(String text) {
    notes.add(text);
    terminal.warn(text);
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

  /** Writes the report and the summary, moves all results into place, and gives the exit status. */
  public int finish(String title, String lead, List<Report.Section> sections) {
    ArrayNode left = summary.putArray("skipped");
    skipped.forEach(
        (subject, reason) -> left.addObject().put("subject", subject).put("reason", reason));
    summary.set("notes", Json.texts(notes));
    List<String> warnings =
        Stream.concat(
                skipped.entrySet().stream()
                    .map(skip -> "Skipped " + skip.getKey() + ": " + skip.getValue()),
                notes.stream())
            .toList();
    String when = started.toString().replaceFirst("T(\\d\\d:\\d\\d).*", " $1 UTC");
    out.write(
        "report.html",
        new Report(
                title,
                lead,
                warnings,
                sections,
                "Crosstalk "
                    + VERSION
                    + ", "
                    + job
                    + ", "
                    + when
                    + ". summary.json has every setting, and a fingerprint of each input.")
            ::write);
    section("run").put("started", started.toString()).put("master", engine.master());
    summary.put("seconds", Duration.between(started, Instant.now()).toMillis() / 1000.0);
    out.publish(job, summary, inputs)
        .ifPresent(
            aside ->
                terminal.warn(
                    "Other files had the results' names, and were moved to " + aside.name() + "."));
    store.recordRun(settings.out(), job, keysUsed);
    if (!skipped.isEmpty()) {
      terminal.result(
          "\nSkipped "
              + Words.count(skipped.size(), "subject")
              + ": "
              + Words.some(skipped.keySet()));
    }
    terminal.result("\nReport: " + settings.out().resolve("report.html").absolute());
    return skipped.isEmpty() ? ExitStatus.DONE : ExitStatus.SUBJECTS_SKIPPED;
  }

  @Override
  public void close() {
    try (out;
        storeLease) {
      engine.close();
    }
  }

  /** Keeps an entry from being pruned while these results stand. */
  public void uses(String key) {
    keysUsed.add(key);
  }

  /** Stops the run for the first of these subjects' problems, or leaves them all out. */
  void reject(Map<String, String> problems) {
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
    problems.forEach((subject, problem) -> terminal.warn("skipping " + subject + ": " + problem));
    skipped.putAll(problems);
  }

  /** For when every subject was skipped. */
  InputException nobodyLeft() {
    return new InputException(
        "No subject is left: all " + skipped.size() + " were skipped, for the reasons above.",
        "Mend them; 'crosstalk check' lists every problem.");
  }
}
