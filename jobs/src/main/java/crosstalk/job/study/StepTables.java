package crosstalk.job.study;

import crosstalk.cohort.draft.FoundTable;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.forward.ForwardJob;
import crosstalk.results.Answers;
import crosstalk.results.Inventory;
import crosstalk.results.OutputFolder;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tables that one step of a study hands to the next. The study writes them anew, so it must not
 * start if one was edited.
 */
record StepTables(Location out) {
  /**
   * A table's fingerprint from the summaries of a study that is older than inventories.
   *
   * @param path within the study's folder
   */
  Optional<String> recorded(String path) {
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
}
