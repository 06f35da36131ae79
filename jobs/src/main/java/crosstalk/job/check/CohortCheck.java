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
import crosstalk.io.fiff.TransformFile;
import crosstalk.recording.Epoching;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.SensorScreening;
import crosstalk.resolution.Outliers;
import crosstalk.run.ExitStatus;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Lists every problem of a cohort at once. */
public final class CohortCheck {
  private final Terminal terminal;
  private final List<String> problems = new ArrayList<>();

  /** The warnings about each subject's recording. */
  private final Map<String, List<String>> warnings = new ConcurrentHashMap<>();

  /** The result for each head that was checked, as subjects may share one. */
  private final Map<String, Outcome> heads = new ConcurrentHashMap<>();

  public CohortCheck(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a step, and lists its fault instead of stopping. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException e) {
      problems.add(e.getMessage());
      return Optional.empty();
    }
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
    cohort.notes().forEach(terminal::warn);
    SubjectsFolder folder =
        subjects.orElseGet(() -> new SubjectsFolder(cohort.table().parent().resolve("subjects")));
    List<SubjectInputs.Inspection> found =
        inspectAll(cohort, !thorough, member -> inspect(cohort, member, folder, inverse, thorough));
    int[] ready =
        IntStream.range(0, found.size()).filter(i -> found.get(i).problems().isEmpty()).toArray();
    List<List<String>> flags =
        Outliers.ofRanks(Arrays.stream(ready).mapToObj(i -> found.get(i).ranks()).toList());
    for (int k = 0; k < ready.length; k++) {
      String name = cohort.members().get(ready[k]).name();
      flags
          .get(k)
          .forEach(flag -> terminal.warn(name + " lies far from the cohort: " + flag + "."));
    }
    for (int i = 0; i < found.size(); i++) {
      String name = cohort.members().get(i).name();
      warnings.getOrDefault(name, List.of()).forEach(text -> terminal.warn(name + ": " + text));
      found.get(i).problems().forEach(problem -> problems.add(name + ": " + problem));
    }
    return conclude(cohort, ready.length);
  }

  /**
   * Checks a table that forward solutions are to be made from, and gives the exit status.
   *
   * @param finder empty if the subjects' folder was not found, which is listed already
   */
  public int finish(Cohort cohort, Optional<HeadFinder> finder) {
    return finishEach(cohort, finder.map(heads -> member -> inspect(cohort, member, heads)));
  }

  /**
   * Checks recordings that have no forward solutions yet, and says what to run next.
   *
   * @param finder empty without a subjects' folder; the heads then go unchecked
   */
  public int finishRecordings(Cohort cohort, Optional<HeadFinder> finder) {
    int status = finishEach(cohort, Optional.of(member -> inspectRaw(cohort, member, finder)));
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

  private Outcome inspectRaw(Cohort cohort, Cohort.Member member, Optional<HeadFinder> finder) {
    CohortCheck own = new CohortCheck(terminal);
    List<String> notes = new ArrayList<>();
    if (member.cell("info").isEmpty() || member.cell("recording").isPresent()) {
      own.attempt(() -> notes.addAll(screen(cohort, member)));
    }
    cohort
        .find(member, "covariance")
        .ifPresent(file -> own.attempt(() -> OpenRecording.partsOf(file, true)));
    if (own.problems.isEmpty() && finder.isPresent()) {
      Outcome head = inspect(cohort, member, finder.get());
      notes.addAll(head.notes);
      own.problems.addAll(head.problems);
    }
    return new Outcome(member.name(), own.problems, notes);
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
        cohort, Optional.of(member -> inspectContrast(cohort, member, reading, thorough)));
  }

  private static Outcome inspectContrast(
      Cohort cohort, Cohort.Member member, ComparedConditions.Settings reading, boolean thorough) {
    try {
      ComparedFiles files = ComparedFiles.of(cohort, member, List.of());
      ForwardLayout layout = PreparedHead.readLayout(files.forward());
      Lattice.of(layout, files.forward().name());
      try (ComparedConditions inputs = new ComparedConditions(files, layout, reading)) {
        return new Outcome(
            member.name(),
            List.of(),
            thorough ? inputs.read().warnings() : Account.warnings(inputs.accounts()));
      }
    } catch (InputException e) {
      return new Outcome(member.name(), List.of(e.getMessage()), List.of());
    }
  }

  private int finishEach(Cohort cohort, Optional<Function<Cohort.Member, Outcome>> inspection) {
    cohort.notes().forEach(terminal::warn);
    List<Outcome> found = inspection.map(each -> inspectAll(cohort, true, each)).orElse(List.of());
    for (Outcome findings : found) {
      findings.notes.forEach(note -> terminal.warn(findings.subject + ": " + note));
      findings.problems.forEach(problem -> problems.add(findings.subject + ": " + problem));
    }
    return conclude(cohort, found.stream().filter(findings -> findings.problems.isEmpty()).count());
  }

  private <T> List<T> inspectAll(
      Cohort cohort, boolean parallel, Function<Cohort.Member, T> inspection) {
    try (Terminal.Progress progress =
        terminal.progress("Checking subjects", cohort.members().size())) {
      return (parallel ? cohort.members().parallelStream() : cohort.members().stream())
          .map(
              member -> {
                T found = inspection.apply(member);
                progress.step();
                return found;
              })
          .toList();
    }
  }

  private record Outcome(String subject, List<String> problems, List<String> notes) {}

  /** Goes on past a problem wherever the next file does not depend on it. */
  private Outcome inspect(Cohort cohort, Cohort.Member member, HeadFinder finder) {
    CohortCheck own = new CohortCheck(terminal);
    List<String> notes = new ArrayList<>();
    ForwardSettings settings = finder.settings();
    own.attempt(() -> finder.find(cohort, member))
        .ifPresent(
            files -> {
              Optional<SubjectSensors> read =
                  own.attempt(() -> SubjectSensors.read(files, settings));
              read.ifPresent(sensors -> notes.addAll(sensors.notes()));
              Outcome head =
                  read.flatMap(sensors -> own.attempt(() -> sensors.head(files)))
                      .map(key -> heads.computeIfAbsent(key, absent -> inspect(files, settings)))
                      .orElseGet(() -> inspect(files, settings));
              own.problems.addAll(head.problems);
              notes.addAll(head.notes);
            });
    return new Outcome(member.name(), own.problems.stream().distinct().toList(), notes);
  }

  private Outcome inspect(HeadFiles files, ForwardSettings settings) {
    CohortCheck own = new CohortCheck(terminal);
    List<String> notes = new ArrayList<>();
    Optional<CoregisteredHead> head = own.attempt(() -> CoregisteredHead.read(files, settings));
    own.attempt(() -> HeadSurfaces.read(files, settings));
    own.attempt(
        () -> {
          HeadSources.inspect(files, settings);
          return files;
        });
    files
        .find(HeadFiles.Role.TRANS)
        .ifPresent(file -> own.attempt(() -> file.read(TransformFile::read)));
    head.ifPresent(
        coregistered -> {
          notes.addAll(coregistered.notes());
          own.attempt(() -> notes.addAll(HeadSources.make(files, settings, coregistered).notes()));
        });
    return new Outcome("", own.problems, notes);
  }

  private int conclude(Cohort cohort, long ready) {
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

  private SubjectInputs.Inspection inspect(
      Cohort cohort,
      Cohort.Member member,
      SubjectsFolder subjects,
      InverseSettings inverse,
      boolean thorough) {
    try {
      if (member.cell("recording").isPresent()) {
        RecordedFiles recorded = RecordedFiles.of(cohort, member, subjects, List.of());
        if (!recorded.suitsEveryJob()) {
          return inspectRecording(member, recorded, inverse);
        }
        SubjectInputs.Inspection head =
            inspectForward(SubjectFiles.of(cohort, member, subjects), inverse, thorough);
        return head.problems().isEmpty() ? inspectRecording(member, recorded, inverse) : head;
      }
      return inspectForward(SubjectFiles.of(cohort, member, subjects), inverse, thorough);
    } catch (InputException e) {
      return new SubjectInputs.Inspection(List.of(e.getMessage()), List.of());
    }
  }

  private SubjectInputs.Inspection inspectRecording(
      Cohort.Member member, RecordedFiles files, InverseSettings inverse) {
    RecordedFiles.Inspection found = files.inspect(inverse);
    warnings.put(member.name(), found.warnings());
    return new SubjectInputs.Inspection(List.of(), found.ranks());
  }

  private static SubjectInputs.Inspection inspectForward(
      SubjectFiles files, InverseSettings inverse, boolean thorough) {
    SubjectInputs.Inspection inspection = SubjectInputs.inspect(files, inverse);
    if (thorough && inspection.problems().isEmpty()) {
      PreparedHead.read(files, inverse);
    }
    return inspection;
  }
}
