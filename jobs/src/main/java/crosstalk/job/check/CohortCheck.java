package crosstalk.job.check;

import crosstalk.cohort.Cleaning;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedConditions;
import crosstalk.cohort.ComparedFiles;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadSources;
import crosstalk.heads.HeadSurfaces;
import crosstalk.heads.PreparedHead;
import crosstalk.heads.SubjectSensors;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.TransformFile;
import crosstalk.recording.Epoching;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.SensorScreening;
import crosstalk.resolution.Outliers;
import crosstalk.run.ExitStatus;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Lists every problem of a cohort at once. */
public final class CohortCheck {
  private final Terminal terminal;

  /** What is wrong with the table and the options, and at the end with every subject. */
  private final Outcome overall = new Outcome();

  /** The result for each head that was checked, as subjects may share one. */
  private final Map<String, Outcome> heads = new ConcurrentHashMap<>();

  /** What the checks of one subject or head found. */
  private static final class Outcome {
    final Set<String> problems = new LinkedHashSet<>();
    final List<String> notes = new ArrayList<>();
    final List<Whitener.Rank> ranks = new ArrayList<>();

    <T> Optional<T> attempt(Supplier<T> step) {
      try {
        return Optional.of(step.get());
      } catch (InputException e) {
        problems.add(e.getMessage());
        return Optional.empty();
      }
    }

    void check(Runnable step) {
      try {
        step.run();
      } catch (InputException e) {
        problems.add(e.getMessage());
      }
    }
  }

  public CohortCheck(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a step, and lists its fault instead of stopping. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    return overall.attempt(step);
  }

  /**
   * Checks the subjects on all cores, prints what this and earlier steps found, and gives the exit
   * status.
   *
   * @param subjects empty if the folder was not found, which is listed already
   * @param thorough whether to read each gain too
   */
  public int finish(
      Cohort cohort, Optional<SubjectsFolder> subjects, InverseSettings inverse, boolean thorough) {
    SubjectsFolder folder =
        subjects.orElseGet(() -> new SubjectsFolder(cohort.table().parent().resolve("subjects")));
    return finishEach(
        cohort,
        !thorough,
        (member, found) -> inspectInverse(cohort, member, folder, inverse, thorough, found));
  }

  /**
   * Checks a table that forward solutions are to be made from, and gives the exit status.
   *
   * @param finder empty if the subjects' folder was not found, which is listed already
   */
  public int finish(Cohort cohort, Optional<HeadFinder> finder) {
    if (finder.isEmpty()) {
      cohort.notes().forEach(terminal::warn);
      return conclude(cohort, 0);
    }
    return finishEach(
        cohort, true, (member, found) -> inspectHead(cohort, member, finder.get(), found));
  }

  /**
   * Checks recordings that have no forward solutions yet, and says what to run next.
   *
   * @param finder empty without a subjects' folder; the heads then go unchecked
   */
  public int finishRecordings(Cohort cohort, Optional<HeadFinder> finder) {
    int status =
        finishEach(cohort, true, (member, found) -> inspectRaw(cohort, member, finder, found));
    if (status == ExitStatus.DONE) {
      terminal.result(
          Words.format(
              "There are no forward solutions yet%s. Give this table to 'crosstalk study', which"
                  + " runs every step, or to 'crosstalk clean' and then 'crosstalk forward'.",
              finder.isEmpty()
                  ? ", and no head was checked, for want of --subjects-dir or a template"
                  : ""));
    }
    return status;
  }

  private void inspectRaw(
      Cohort cohort, Cohort.Member member, Optional<HeadFinder> finder, Outcome found) {
    if (member.cell("info").isEmpty() || member.cell("recording").isPresent()) {
      found.check(() -> found.notes.addAll(screen(cohort, member)));
    }
    cohort
        .find(member, "covariance")
        .ifPresent(file -> found.attempt(() -> OpenRecording.partsOf(file, true)));
    if (found.problems.isEmpty() && finder.isPresent()) {
      inspectHead(cohort, member, finder.get(), found);
    }
  }

  private static List<String> screen(Cohort cohort, Cohort.Member member) {
    try (OpenRecording open =
        new OpenRecording(
            cohort.file(member, "recording"), Cleaning.of(cohort, member, "recording"))) {
      return SensorScreening.warnings(
          open.recording(), RecordedFiles.bads(cohort, member, List.of()));
    }
  }

  /** Checks a table of two conditions. If thorough, their covariances are formed too. */
  public int finishContrasts(Cohort cohort, List<SensorType> types, boolean thorough) {
    Epoching epoching = new Epoching(0, List.of(), 0);
    ComparedConditions.Settings reading =
        new ComparedConditions.Settings(
            types, epoching, epoching, new EpochProducts.Kind(List.of(), false));
    return finishEach(
        cohort,
        true,
        (member, found) -> found.notes.addAll(inspectContrast(cohort, member, reading, thorough)));
  }

  /** Gives the warnings. */
  private static List<String> inspectContrast(
      Cohort cohort, Cohort.Member member, ComparedConditions.Settings reading, boolean thorough) {
    ComparedFiles files = ComparedFiles.of(cohort, member, List.of());
    ForwardLayout layout = PreparedHead.readLayout(files.forward());
    Lattice.of(layout, files.forward().name());
    try (ComparedConditions conditions = new ComparedConditions(files, layout, reading)) {
      return thorough ? conditions.read().warnings() : Account.warnings(conditions.accounts());
    }
  }

  /** A fault that the inspection throws is one more problem of that subject. */
  private int finishEach(
      Cohort cohort, boolean parallel, BiConsumer<Cohort.Member, Outcome> inspection) {
    cohort.notes().forEach(terminal::warn);
    Map<Cohort.Member, Outcome> found = new LinkedHashMap<>();
    cohort.members().forEach(member -> found.put(member, new Outcome()));
    try (Terminal.Progress progress = terminal.progress("Checking subjects", found.size())) {
      (parallel ? found.entrySet().parallelStream() : found.entrySet().stream())
          .forEach(
              one -> {
                one.getValue().check(() -> inspection.accept(one.getKey(), one.getValue()));
                progress.step();
              });
    }
    List<Map.Entry<Cohort.Member, Outcome>> ready =
        found.entrySet().stream().filter(one -> one.getValue().problems.isEmpty()).toList();
    List<List<String>> flags =
        Outliers.ofRanks(ready.stream().map(one -> one.getValue().ranks).toList());
    for (int i = 0; i < ready.size(); i++) {
      for (String flag : flags.get(i)) {
        terminal.warn(ready.get(i).getKey().name() + " lies far from the cohort: " + flag + ".");
      }
    }
    found.forEach(
        (member, own) -> {
          own.notes.forEach(note -> terminal.warn(member.name() + ": " + note));
          own.problems.forEach(problem -> overall.problems.add(member.name() + ": " + problem));
        });
    return conclude(cohort, ready.size());
  }

  /** Goes on past a problem wherever the next file does not depend on it. */
  private void inspectHead(Cohort cohort, Cohort.Member member, HeadFinder finder, Outcome found) {
    ForwardSettings settings = finder.settings();
    HeadFiles files = finder.find(cohort, member);
    Optional<SubjectSensors> sensors = found.attempt(() -> SubjectSensors.read(files, settings));
    sensors.ifPresent(read -> found.notes.addAll(read.notes()));
    Outcome head =
        sensors
            .flatMap(read -> found.attempt(() -> read.head(files)))
            .map(key -> heads.computeIfAbsent(key, absent -> inspect(files, settings)))
            .orElseGet(() -> inspect(files, settings));
    found.problems.addAll(head.problems);
    found.notes.addAll(head.notes);
  }

  private static Outcome inspect(HeadFiles files, ForwardSettings settings) {
    Outcome found = new Outcome();
    Optional<CoregisteredHead> head = found.attempt(() -> CoregisteredHead.read(files, settings));
    found.attempt(() -> HeadSurfaces.read(files, settings));
    found.check(() -> HeadSources.inspect(files, settings));
    files
        .find(HeadFiles.Role.TRANS)
        .ifPresent(file -> found.attempt(() -> file.read(TransformFile::read)));
    if (head.isPresent()) {
      found.notes.addAll(head.get().notes());
      found.check(() -> found.notes.addAll(HeadSources.make(files, settings, head.get()).notes()));
    }
    return found;
  }

  private int conclude(Cohort cohort, long ready) {
    Set<String> problems = overall.problems;
    problems.forEach(problem -> terminal.say(problem + "\n"));
    terminal.result(
        Words.format(
            "%s: %,d of %s ready, %s.",
            cohort.table().name(),
            ready,
            Words.count(cohort.members().size(), "subject"),
            problems.isEmpty() ? "no problems" : Words.count(problems.size(), "problem")));
    return problems.isEmpty() ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }

  /** Checks the forward solution and the noise, and then any recording, whose ranks count. */
  private static void inspectInverse(
      Cohort cohort,
      Cohort.Member member,
      SubjectsFolder subjects,
      InverseSettings inverse,
      boolean thorough,
      Outcome found) {
    Optional<RecordedFiles> recorded =
        member.cell("recording").map(cell -> RecordedFiles.of(cohort, member, subjects, List.of()));
    if (recorded.isEmpty() || recorded.get().suitsEveryJob()) {
      SubjectFiles files = SubjectFiles.of(cohort, member, subjects);
      SubjectInputs.Inspection head = SubjectInputs.inspect(files, inverse);
      found.problems.addAll(head.problems());
      if (thorough && found.problems.isEmpty()) {
        PreparedHead.read(files, inverse);
      }
      if (recorded.isEmpty()) {
        found.ranks.addAll(head.ranks());
      }
    }
    if (recorded.isPresent() && found.problems.isEmpty()) {
      RecordedFiles.Inspection recording = recorded.get().inspect(inverse);
      found.notes.addAll(recording.warnings());
      found.ranks.addAll(recording.ranks());
    }
  }
}
