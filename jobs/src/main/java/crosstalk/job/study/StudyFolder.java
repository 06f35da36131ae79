package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.FoundTable;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.decisions.CleaningRecord;
import crosstalk.decisions.DecisionTable;
import crosstalk.decisions.SubjectTable;
import crosstalk.filesystem.Location;
import crosstalk.results.OutputFolder;
import crosstalk.results.UnusedResults;
import crosstalk.run.Run;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A study's folder around its steps: the table of recordings, and what earlier runs left. */
final class StudyFolder {
  private final Run run;
  private final Location data;
  private final FoundTable table;

  /** Reads the user's edits to the table of recordings. */
  StudyFolder(Run run, StudyPlan plan) {
    this.run = run;
    data = plan.data();
    table =
        new FoundTable(
            run.out(),
            plan.found(),
            data,
            new StepTables(run.out().folder()).recorded(FoundTable.PATH));
  }

  /**
   * Steps name their files by whole paths, so that their summaries do not depend on the caller's.
   */
  static Location absolute(Location file) {
    return Location.of(file.absolute());
  }

  /** All that were found, with the user's edits. */
  RecordingDraft recordings() {
    return table.recordings();
  }

  /** The recordings as a table that is not yet among the results, for checks. */
  Cohort draft(RecordingDraft recordings) {
    return recordings.write(
        new Location(run.out().scratch().resolve("cohort.tsv").uri(), data.name()));
  }

  /** Gives the table that the first step reads. */
  Cohort writeTable(RecordingDraft chosen) {
    Location written = table.write(chosen);
    run.reads(written);
    return Cohort.read(absolute(written), List.of());
  }

  /** Takes away what an earlier study left of steps that this one did without. */
  void retireUnusedSteps(Set<Step> done, Cohort cohort) {
    if (!done.contains(Step.PARCELLATE)) {
      run.out().place(HeadTable.WRITER, nothing -> {});
    }
    for (Step step : Step.values()) {
      Location folder = run.out().folder().resolve(step.toString());
      UnusedResults results =
          new UnusedResults(
              folder,
              step.toString(),
              step == Step.CLEAN
                  ? Set.of(DecisionTable.FILE, SubjectTable.FILE, CleaningRecord.FILE)
                  : Set.of());
      if (!done.contains(step)
          && folder.isFolder()
          && results.arePresent()
          && !isRead(folder, cohort)
          // What a user ran there alone is not the study's to move.
          && OutputFolder.summaryIn(folder)
              .map(last -> last.path("run").path("step").asBoolean(true))
              .orElse(true)) {
        run.retire(results);
      }
    }
  }

  private boolean isRead(Location folder, Cohort cohort) {
    return Stream.concat(
            Stream.of(data),
            cohort.members().stream()
                .flatMap(
                    member ->
                        Cohort.fileColumns().stream()
                            .flatMap(column -> cohort.find(member, column).stream())))
        .anyMatch(file -> file.below(folder).isPresent());
  }
}
