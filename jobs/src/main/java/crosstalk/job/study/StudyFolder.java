package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.FoundTable;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.decisions.CleaningRecord;
import crosstalk.decisions.DecisionTable;
import crosstalk.decisions.SubjectTable;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.forward.ForwardJob;
import crosstalk.results.Answers;
import crosstalk.results.Inventory;
import crosstalk.results.OutputFolder;
import crosstalk.results.UnusedResults;
import crosstalk.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A study's folder around its steps: the tables that they hand on, and what earlier runs left. */
final class StudyFolder {
  private final Run run;
  private final Location out;
  private final Location data;
  private final FoundTable table;

  /** Reads the user's edits to the table of recordings. */
  StudyFolder(Run run, StudyPlan plan) {
    this.run = run;
    out = run.out().folder();
    data = plan.data();
    table = new FoundTable(run.out(), plan.found(), data, recorded(FoundTable.PATH));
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
      Location folder = out.resolve(step.toString());
      Set<String> cleaning = Set.of(DecisionTable.FILE, SubjectTable.FILE, CleaningRecord.FILE);
      UnusedResults results =
          new UnusedResults(folder, step.toString(), step == Step.CLEAN ? cleaning : Set.of());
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
    List<Location> files = new ArrayList<>(List.of(data));
    for (Cohort.Member member : cohort.members()) {
      Cohort.fileColumns().forEach(column -> cohort.find(member, column).ifPresent(files::add));
    }
    return files.stream().anyMatch(file -> file.below(folder).isPresent());
  }

  /** Stops for an edit to any table that is about to be written anew. */
  void requireUnedited(boolean clean, boolean forward) {
    requireUnedited(out, FoundTable.CHOSEN_WRITER, FoundTable.CHOSEN, "");
    requireUnedited(out, HeadTable.WRITER, HeadTable.PATH, "");
    String otherwise = " Or give the study this file in place of its data, to go on from it.";
    if (clean) {
      requireUnedited(out.resolve("clean"), "clean", CleanJob.TABLE, otherwise);
    }
    if (forward) {
      requireUnedited(out.resolve("forward"), "forward", ForwardJob.TABLE, otherwise);
    }
  }

  private void requireUnedited(Location folder, String writer, String path, String otherwise) {
    Location table = folder.resolve(path);
    if (table.exists()
        && !table.isFolder()
        && Inventory.fingerprint(folder, writer, path)
            .or(() -> table.below(out).flatMap(this::recorded))
            .filter(written -> !written.equals(Fingerprint.of(table)))
            .isPresent()) {
      throw InputException.in(
          table.name(),
          "was edited, but the study writes it anew from " + FoundTable.PATH,
          "Make the change there, where it holds for every step, and move this file away."
              + otherwise);
    }
  }

  /**
   * A table's fingerprint from the summaries of a study that is older than inventories.
   *
   * @param path within the study's folder
   */
  private Optional<String> recorded(String path) {
    if (OutputFolder.summaryIn(out)
        .filter(study -> study.path("job").asText().equals("study") && !study.has(Answers.KEY))
        .isEmpty()) {
      return Optional.empty();
    }
    Stream<Location> readers =
        path.equals(FoundTable.PATH)
            ? Stream.of(out)
            : Stream.of(Step.FORWARD, Step.PARCELLATE, Step.CONNECTIVITY)
                .map(step -> out.resolve(step.toString()));
    return readers
        .flatMap(folder -> OutputFolder.summaryIn(folder).stream())
        .flatMap(summary -> summary.path("inputs").path("files").properties().stream())
        .filter(file -> ("/" + file.getKey()).endsWith("/" + path))
        .map(file -> file.getValue().asText())
        .findFirst();
  }
}
