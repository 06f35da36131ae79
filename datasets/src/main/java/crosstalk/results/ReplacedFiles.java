package crosstalk.results;

import crosstalk.fault.Words;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The folder {@code replaced-<time>/}, where a run keeps users' files whose names its results need.
 */
final class ReplacedFiles {
  private final Location folder;
  private final Location kept;
  private final Consumer<String> warn;
  private final List<String> changed = new ArrayList<>();
  private final List<String> unrecorded = new ArrayList<>();
  private final List<String> honoured = new ArrayList<>();
  private final Set<String> followedEdits = new HashSet<>();

  ReplacedFiles(Location folder, Consumer<String> warn) {
    this.folder = folder;
    this.warn = warn;
    kept =
        folder.resolve(
            "replaced-" + Instant.now().truncatedTo(ChronoUnit.MILLIS).toString().replace(":", ""));
  }

  void honours(String path) {
    followedEdits.add(path);
  }

  /** Takes a file, a link or a whole folder away. */
  void move(String path, Inventory earlier) {
    FolderEntry.move(folder.resolve(path), free(path));
    if (earlier.of(path).filter(Inventory.UNRECORDED::equals).isPresent()) {
      unrecorded.add(path);
    } else {
      (followedEdits.contains(path) ? honoured : changed).add(path);
    }
  }

  /** Warns of the files that were moved here since the last warning. */
  void tell() {
    if (!changed.isEmpty()) {
      warn.accept(
          Words.format(
              "%s %s changed, or not written by this job, and %s kept in %s.",
              Words.some(changed),
              changed.size() == 1 ? "was" : "were",
              changed.size() == 1 ? "is" : "are",
              kept.name()));
    }
    if (!unrecorded.isEmpty()) {
      warn.accept(
          Words.format(
              "The last run left no record of its files, so edits cannot be told. What differs from"
                  + " the new results is kept in %s: %s.",
              kept.name(), Words.some(unrecorded)));
    }
    if (!honoured.isEmpty()) {
      warn.accept(
          Words.format(
              "The edits to %s hold, and are written anew with the rest. What you saved is kept in"
                  + " %s.",
              Words.some(honoured), kept.name()));
    }
    honoured.clear();
    changed.clear();
    unrecorded.clear();
  }

  private Location free(String path) {
    Location place = kept.resolve(path);
    for (int copy = 2; FolderEntry.at(place).isPresent(); copy++) {
      place = kept.resolve(path + "-" + copy);
    }
    return place;
  }
}
