package crosstalk.job.check;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.leakage.Outliers;
import crosstalk.run.ExitStatus;
import crosstalk.terminal.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Lists every problem of a cohort at once. */
public final class CohortCheck {
  private final Terminal terminal;
  private final List<String> problems = new ArrayList<>();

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
    List<SubjectInputs.Inspection> found;
    try (Terminal.Progress progress =
        terminal.progress("Checking subjects", cohort.members().size())) {
      found =
          (thorough ? cohort.members().stream() : cohort.members().parallelStream())
              .map(
                  member -> {
                    SubjectInputs.Inspection inspection =
                        inspect(cohort, member, folder, inverse, thorough);
                    progress.step();
                    return inspection;
                  })
              .toList();
    }
    int[] sound =
        IntStream.range(0, found.size()).filter(i -> found.get(i).problems().isEmpty()).toArray();
    List<List<String>> flags =
        Outliers.ofRanks(Arrays.stream(sound).mapToObj(i -> found.get(i).ranks()).toList());
    for (int k = 0; k < sound.length; k++) {
      String name = cohort.members().get(sound[k]).name();
      flags
          .get(k)
          .forEach(flag -> terminal.warn(name + " lies far from the cohort: " + flag + "."));
    }
    for (int i = 0; i < found.size(); i++) {
      String name = cohort.members().get(i).name();
      found.get(i).problems().forEach(problem -> problems.add(name + ": " + problem));
    }
    problems.forEach(problem -> terminal.say(problem + "\n"));
    terminal.result(
        Words.format(
            "%s: %d of %s ready, %s.",
            cohort.table().name(),
            sound.length,
            Words.count(found.size(), "subject"),
            problems.isEmpty() ? "no problems" : Words.count(problems.size(), "problem")));
    return problems.isEmpty() ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }

  private static SubjectInputs.Inspection inspect(
      Cohort cohort,
      Cohort.Member member,
      SubjectsFolder subjects,
      InverseSettings inverse,
      boolean thorough) {
    try {
      SubjectFiles files = SubjectFiles.of(cohort, member, subjects);
      SubjectInputs.Inspection inspection = SubjectInputs.inspect(files, inverse);
      if (thorough && inspection.problems().isEmpty()) {
        SubjectInputs.read(files, inverse);
      }
      return inspection;
    } catch (InputException e) {
      return new SubjectInputs.Inspection(List.of(e.getMessage()), List.of());
    }
  }
}
