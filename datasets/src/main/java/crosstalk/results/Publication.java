package crosstalk.results;

import static crosstalk.results.OutputFolder.REPORT;
import static crosstalk.results.OutputFolder.SUMMARY;

import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.FolderEntry.Kind;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Moves staged files into an output folder, in place of their writer's earlier ones. A file is
 * removed only if its content is what the writer's {@link Inventory} says, or equals the new
 * file's. Any other file stays, or joins the {@link ReplacedFiles} if a new one needs its name. No
 * link is followed.
 *
 * <p>The move is safe to repeat from any point, also where a folder moves file by file and a file
 * is copied and then deleted.
 */
record Publication(
    Location folder,
    Location staged,
    ReplacedFiles aside,
    OutputFolder.Fingerprinter fingerprinter) {
  /** Marks a set of files as complete where it has no summary to do so. */
  static final String COMPLETE = ".whole";

  /** Exists until the earlier files have been removed, and lists the names to leave in place. */
  private static final String UNCLEARED = ".uncleared";

  /** Lists what a release without inventories was about to remove when it was killed. */
  private static final String STALE = ".stale";

  private static final Pattern TABLE_PART = Pattern.compile("parquet/[^/]+/part-\\d+\\.parquet");

  /**
   * Takes the inventory of what is staged. From the moment that the summary, or {@link #COMPLETE},
   * is written there, some run will finish the move.
   *
   * @param coming the fingerprints of files that are yet to be written
   * @param spared names in the folder whose earlier contents no longer count as the writer's
   */
  void prepare(String writer, Map<String, String> coming, Collection<String> spared) {
    List<String> paths =
        FolderEntry.below(staged, any -> true).entrySet().stream()
            .filter(one -> one.getValue().kind() == Kind.FILE && !one.getValue().isHalfWritten())
            .map(Map.Entry::getKey)
            .toList();
    NavigableMap<String, String> written = fingerprints(staged, paths);
    written.putAll(coming);
    new Inventory(written).write(Inventory.file(staged, writer));
    staged.resolve(UNCLEARED).writeText(String.join("\n", spared));
  }

  /** Moves what is staged, if it is whole, and removes its folder. */
  void finish() {
    try {
      if (staged.resolve(SUMMARY).exists() || staged.resolve(COMPLETE).exists()) {
        move();
      }
    } finally {
      aside.tell();
    }
    staged.delete();
  }

  private void move() {
    Optional<Location> list =
        staged.resolve(Inventory.FOLDER).list().stream()
            .filter(file -> file.fileName().endsWith(Inventory.ENDING))
            .findFirst();
    Optional<Location> published =
        list.map(file -> folder.resolve(Inventory.FOLDER + "/" + file.fileName()));
    Inventory written = list.map(Inventory::read).orElseGet(Inventory::none);
    Inventory earlier = published.map(Inventory::read).orElseGet(Inventory::none);
    Set<String> apart = Set.of(SUMMARY, REPORT, Location.HIDDEN, COMPLETE, UNCLEARED, STALE);
    List<FolderEntry> entries =
        FolderEntry.in(staged).stream().filter(entry -> !apart.contains(entry.name())).toList();

    if (staged.resolve(STALE).exists()) {
      Set<String> stale = new HashSet<>(OutputFolder.text(staged.resolve(STALE)).lines().toList());
      entries.forEach(entry -> stale.add(entry.name()));
      Stream.concat(Stream.of(SUMMARY), stale.stream())
          .filter(name -> FolderEntry.in(folder).stream().anyMatch(any -> any.name().equals(name)))
          .forEach(name -> aside.move(name, earlier));
      staged.resolve(STALE).delete();
    }
    if (staged.resolve(UNCLEARED).exists()) { // nothing moves until it has gone
      Set<String> spared =
          Set.copyOf(OutputFolder.text(staged.resolve(UNCLEARED)).lines().toList());
      earlier.fingerprints().keySet().removeIf(path -> spared.contains(Inventory.top(path)));
      if (written.of(SUMMARY).isPresent()) {
        remove(SUMMARY, earlier);
      }
      clear(earlier, written);
      staged.resolve(UNCLEARED).delete();
    }
    entries.forEach(entry -> merge(entry.name(), entry));
    if (staged.resolve(REPORT).exists()) {
      replaceReport(earlier);
    }
    if (list.isPresent() && published.isPresent()) {
      if (written.fingerprints().isEmpty()) {
        published.get().delete();
      } else {
        written.write(published.get());
      }
    }
    FolderEntry.at(staged.resolve(SUMMARY)).ifPresent(entry -> merge(SUMMARY, entry));
  }

  /** Takes one file out of the folder. */
  void remove(String path, Inventory earlier) {
    Optional<FolderEntry> there = FolderEntry.at(folder.resolve(path));
    if (there.isPresent() && holds(path, there.get(), earlier.of(path).stream().toList())) {
      folder.resolve(path).delete();
    } else if (there.isPresent()) {
      aside.move(path, earlier);
    }
  }

  /** Takes away the earlier files, and others that have the name of a new one. */
  private void clear(Inventory earlier, Inventory written) {
    SortedMap<String, FolderEntry> present =
        FolderEntry.below(folder, path -> earlier.leadsThrough(path) || written.leadsThrough(path));
    List<String> toCheck = new ArrayList<>();
    List<String> going = new ArrayList<>();
    Set<String> staying = new HashSet<>();
    present.forEach(
        (path, entry) -> {
          boolean ours =
              !path.equals(REPORT)
                  && (earlier.of(path).isPresent()
                      || written.of(path).isPresent()
                      // A part that was left over would be read with the new table.
                      || (TABLE_PART.matcher(path).matches()
                          && written.leadsThrough(parent(path))));
          boolean onTheWay = earlier.leadsThrough(path) || written.leadsThrough(path);
          if (entry.kind() == Kind.FILE && ours) {
            toCheck.add(path);
          } else if (entry.kind() == Kind.LINK && (ours || onTheWay)) {
            aside.move(path, Inventory.none());
          } else if ((entry.kind() == Kind.FOLDER && earlier.leadsThrough(path))
              || (entry.isHalfWritten() && earlier.leadsThrough(parent(path)))) {
            going.add(path);
          } else {
            for (String above = path; !above.isEmpty(); above = parent(above)) {
              staying.add(above);
            }
          }
        });
    for (Map.Entry<String, String> file : fingerprints(folder, toCheck).entrySet()) {
      Optional<String> found = Optional.of(file.getValue());
      if (earlier.of(file.getKey()).equals(found) || written.of(file.getKey()).equals(found)) {
        going.add(file.getKey());
      } else {
        aside.move(file.getKey(), earlier);
      }
    }
    // A folder goes at once where nothing in it stays, which spares an object store many requests.
    Set<String> gone = new HashSet<>(going);
    gone.removeAll(staying);
    going.stream()
        .filter(path -> gone.contains(path) && !gone.contains(parent(path)))
        .forEach(path -> folder.resolve(path).delete());
  }

  private void merge(String path, FolderEntry entry) {
    if (entry.isHalfWritten()) {
      return;
    }
    Location from = staged.resolve(path);
    Location to = folder.resolve(path);
    Optional<FolderEntry> there = FolderEntry.at(to);
    if (there.isPresent()) {
      if (entry.kind() == Kind.FOLDER && there.get().kind() == Kind.FOLDER) {
        FolderEntry.in(from).forEach(inner -> merge(path + "/" + inner.name(), inner));
        return;
      }
      if (entry.kind() == Kind.FILE && holds(path, there.get(), List.of(Fingerprint.of(from)))) {
        from.delete();
        return;
      }
      aside.move(path, Inventory.none());
    }
    from.moveTo(to);
    if (entry.kind() == Kind.FOLDER) {
      // Only now is it out of reach of a task's second attempt, which Spark does not wait for.
      to.deleteHalfWritten();
    }
  }

  /** The earlier report stays until this one takes its place. */
  private void replaceReport(Inventory earlier) {
    Location from = staged.resolve(REPORT);
    List<String> known =
        Stream.concat(earlier.of(REPORT).stream(), Stream.of(Fingerprint.of(from))).toList();
    if (FolderEntry.at(folder.resolve(REPORT))
        .filter(there -> !holds(REPORT, there, known))
        .isPresent()) {
      aside.move(REPORT, earlier);
    }
    folder.resolve(REPORT).writeAtomically(OutputFolder.contentOf(from));
    from.delete();
  }

  private boolean holds(String path, FolderEntry there, List<String> fingerprints) {
    return there.kind() == Kind.FILE && fingerprints.contains(Fingerprint.of(folder.resolve(path)));
  }

  private NavigableMap<String, String> fingerprints(Location root, List<String> paths) {
    NavigableMap<String, String> found = new TreeMap<>();
    List<String> read = fingerprinter.of(paths.stream().map(root::resolve).toList());
    for (int i = 0; i < paths.size(); i++) {
      found.put(paths.get(i), read.get(i));
    }
    return found;
  }

  private static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }
}
