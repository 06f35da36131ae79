package crosstalk.job.forward;

import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.Model;
import crosstalk.heads.VolumeFiles;
import crosstalk.report.Cell;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.storage.Location;
import crosstalk.store.WorkStore;
import crosstalk.terminal.Terminal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import scala.Tuple2;

/** A forward solution for each subject, and a cohort table that the other jobs take as it is. */
public final class ForwardJob {
  public static final String TABLE = "cohort.tsv";

  /** Subjects that the terminal lists. */
  private static final int PRINTED = 40;

  private ForwardJob() {}

  /** Gives the exit status. */
  public static int run(Run run, Cohort cohort, HeadFinder finder) {
    ForwardSettings settings = finder.settings();
    List<VolumeAtlas.Region> regions =
        settings.files().stream()
            .filter(input -> input.role() == HeadFiles.Role.ATLAS)
            .flatMap(input -> VolumeFiles.atlas(input.file()).regions().stream())
            .toList();
    BemSolutions solutions = new BemSolutions(run.store(), settings);
    List<HeadFiles> found =
        cohort.members().stream().flatMap(member -> tryToFind(finder, cohort, member)).toList();
    if (settings.model() == Model.BEM && found.size() > 1) {
      solutions.prepare(run, found);
    }
    FileNames names = new FileNames();
    List<SolvedHead> heads =
        SubjectStage.run(run, cohort, new ForwardStep(finder, solutions)).stream()
            .map(
                stored ->
                    new SolvedHead(
                        stored.member(),
                        stored.key(),
                        names.claim(stored.member().name()),
                        stored.summary()))
            .toList();
    writeFiles(run, heads);
    new ForwardTables(run, cohort, finder, heads).write(regions);
    note(run, heads, regions);
    print(run.terminal(), heads);
    if (heads.stream().anyMatch(head -> head.member().cell("covariance").isEmpty())) {
      run.terminal()
          .say(
              "To go on with "
                  + TABLE
                  + ", give each subject's noise covariance in its column covariance.");
    }
    ForwardReport report = new ForwardReport(settings, heads);
    return run.finish("Forward solutions", report.lead(), report.sections());
  }

  /** The subject's own stage reports what is missing. */
  private static Stream<HeadFiles> tryToFind(
      HeadFinder finder, Cohort cohort, Cohort.Member member) {
    try {
      return Stream.of(finder.find(cohort, member));
    } catch (InputException e) {
      return Stream.empty();
    }
  }

  private static void writeFiles(Run run, List<SolvedHead> heads) {
    WorkStore store = run.store();
    Location folder = run.out().staging();
    run.engine()
        .map(
            "Writing forward solutions",
            heads.stream().map(head -> new Tuple2<>(head.key(), head.stem())).toList(),
            task ->
                HeapShare.with(
                    2 * store.size(task._1()),
                    () -> {
                      List<StoredFile> files =
                          store.get(task._1(), ForwardStep.Entry.class).files();
                      files.forEach(
                          file ->
                              folder
                                  .resolve(task._2() + file.ending())
                                  .writeAtomically(file::writeTo));
                      return files.size();
                    }));
  }

  /** Subjects with the same note share it. */
  private static void note(Run run, List<SolvedHead> heads, List<VolumeAtlas.Region> regions) {
    Map<String, List<String>> subjects = new LinkedHashMap<>();
    for (SolvedHead head : heads) {
      List<String> notes = new ArrayList<>(head.summary().notes());
      if (head.summary().fitted()) {
        notes.add(
            0, "the template " + head.summary().anatomy() + " was fitted in place of an MRI.");
      }
      List<String> empty =
          IntStream.range(0, regions.size())
              .filter(i -> head.summary().regionSizes()[i] == 0)
              .mapToObj(i -> regions.get(i).name())
              .toList();
      if (!empty.isEmpty()) {
        notes.add("no source lies in " + Words.some(empty) + ".");
      }
      notes.forEach(
          note -> subjects.computeIfAbsent(note, key -> new ArrayList<>()).add(head.name()));
    }
    subjects.forEach(
        (note, names) ->
            run.note((names.size() == 1 ? names.get(0) : Words.some(names)) + ": " + note));
  }

  private static void print(Terminal terminal, List<SolvedHead> heads) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("subject", "MEG", "EEG", "sources", "lost", "residual mm")));
    for (SolvedHead head : heads.subList(0, Math.min(PRINTED, heads.size()))) {
      HeadSummary summary = head.summary();
      rows.add(
          Stream.concat(
                  Stream.of(head.name()),
                  Stream.of(
                          Cell.of(summary.meg(), 0),
                          Cell.of(summary.eeg(), 0),
                          Cell.of(summary.sources(), 0),
                          Cell.of(summary.outside() + summary.near(), 0),
                          Cell.of(summary.residuals().median(), 1))
                      .map(Cell::text))
              .toList());
    }
    terminal.result("");
    terminal.table(rows);
    if (heads.size() > PRINTED) {
      terminal.result("subjects.tsv has all " + heads.size() + ".");
    }
  }
}
