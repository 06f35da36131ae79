package crosstalk.results;

import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Takes a job's results out of the way, into a folder within their own, where they are not taken
 * for current. They stay in the job's inventory, so its next run replaces them as it would have.
 *
 * @param staying the files that are left in place, as that run reads them
 */
public record UnusedResults(Location folder, String job, Set<String> staying) {
  public static final String FOLDER = "unused";

  /** Whether any of the job's files are still to be moved. */
  public boolean arePresent() {
    return !inPlace(Inventory.of(folder, job)).isEmpty();
  }

  /** Safe to repeat from any point. */
  void move(ReplacedFiles aside) {
    Location file = Inventory.file(folder, job);
    Inventory earlier = Inventory.of(folder, job);
    List<String> paths = inPlace(earlier);
    Inventory both = new Inventory(new TreeMap<>(earlier.fingerprints()));
    paths.forEach(path -> earlier.of(path).ifPresent(own -> both.put(FOLDER + "/" + path, own)));
    both.write(file);

    Map<String, FolderEntry> present = FolderEntry.below(folder, both::leadsThrough);
    FolderEntry target = present.get(FOLDER);
    if (target != null && target.kind() != FolderEntry.Kind.FOLDER) {
      aside.move(FOLDER, Inventory.none());
    }
    for (String path : paths) {
      if (present.containsKey(path)) {
        if (present.containsKey(FOLDER + "/" + path)) {
          aside.move(FOLDER + "/" + path, Inventory.none());
        }
        FolderEntry.move(folder.resolve(path), folder.resolve(FOLDER + "/" + path));
      }
    }
    present.entrySet().stream()
        .filter(entry -> entry.getValue().kind() == FolderEntry.Kind.FOLDER)
        .map(Map.Entry::getKey)
        .filter(earlier::leadsThrough)
        .sorted(Comparator.reverseOrder())
        .map(folder::resolve)
        .filter(inner -> FolderEntry.in(inner).isEmpty())
        .forEach(Location::delete);
    paths.forEach(both.fingerprints()::remove);
    both.write(file);
  }

  /** The summary comes first, since it says that the others are there. */
  private List<String> inPlace(Inventory inventory) {
    return inventory.fingerprints().keySet().stream()
        .filter(path -> !Inventory.top(path).equals(FOLDER) && !staying.contains(path))
        .sorted(Comparator.comparing(path -> !path.equals(OutputFolder.SUMMARY)))
        .toList();
  }
}
