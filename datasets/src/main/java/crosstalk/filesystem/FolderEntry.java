package crosstalk.filesystem;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/**
 * A file, folder or link in a folder. Unlike {@link Location#status} this follows no symbolic link,
 * and sees one that leads nowhere.
 *
 * @param modified in milliseconds since 1970
 */
public record FolderEntry(String name, Kind kind, long size, long modified) {
  /** A link stands for all that is neither a plain file nor a plain folder. */
  public enum Kind {
    FILE,
    FOLDER,
    LINK
  }

  /** Empty if the name is free. */
  public static Optional<FolderEntry> at(Location place) {
    if (!place.isLocal()) {
      return place.status().map(status -> remote(place.fileName(), status));
    }
    return place.parent().isFolder()
        ? place.attempt("read", (system, path) -> onDisk(Path.of(place.absolute())))
        : Optional.empty();
  }

  /** What a folder holds, by name, at the cost of one listing; nothing if it is not there. */
  public static List<FolderEntry> in(Location folder) {
    if (!folder.isFolder()) {
      return List.of();
    }
    List<FolderEntry> entries =
        folder.attempt(
            "read",
            (system, path) ->
                folder.isLocal() ? listOnDisk(folder) : listRemote(system.listStatus(path)));
    return entries.stream().sorted(Comparator.comparing(FolderEntry::name)).toList();
  }

  /** All within a folder, by their paths from it. Only folders that pass the test are entered. */
  public static SortedMap<String, FolderEntry> below(Location root, Predicate<String> enter) {
    SortedMap<String, FolderEntry> found = new TreeMap<>();
    walk(root, "", enter, found);
    return found;
  }

  /** Renames, to a place that is free. A relative link goes on leading where it did. */
  public static void move(Location from, Location to) {
    Optional<Path> relative = from.attempt("read", (system, path) -> relativeTarget(from));
    if (relative.isEmpty()) {
      from.moveTo(to);
      return;
    }
    to.attempt(
        "written",
        (system, path) -> {
          Path old = Path.of(from.absolute());
          Path link = Path.of(to.absolute());
          Files.createDirectories(link.getParent());
          Files.createSymbolicLink(link, old.resolveSibling(relative.get()));
          Files.delete(old);
          return link;
        });
    AccessLog.changed(from);
  }

  /** Whether this is the temporary file of a writer that was killed. */
  public boolean isHalfWritten() {
    return kind == Kind.FILE && AtomicFiles.isPart(name);
  }

  private static void walk(
      Location folder, String prefix, Predicate<String> enter, SortedMap<String, FolderEntry> to) {
    for (FolderEntry entry : in(folder)) {
      String path = prefix + entry.name;
      to.put(path, entry);
      if (entry.kind == Kind.FOLDER && enter.test(path)) {
        walk(folder.resolve(entry.name), path + "/", enter, to);
      }
    }
  }

  private static Optional<Path> relativeTarget(Location link) throws IOException {
    return link.isLocal() && Files.isSymbolicLink(Path.of(link.absolute()))
        ? Optional.of(Files.readSymbolicLink(Path.of(link.absolute())))
            .filter(target -> !target.isAbsolute())
        : Optional.empty();
  }

  private static FolderEntry remote(String name, Location.Status status) {
    Kind kind = status.folder() ? Kind.FOLDER : Kind.FILE;
    return new FolderEntry(name, kind, status.size(), status.modified());
  }

  private static List<FolderEntry> listRemote(FileStatus[] all) {
    return Stream.of(all)
        .map(one -> remote(one.getPath().getName(), Location.Status.of(one)))
        .toList();
  }

  private static List<FolderEntry> listOnDisk(Location folder) throws IOException {
    List<FolderEntry> entries = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(Path.of(folder.absolute()))) {
      for (Path one : all) {
        onDisk(one).ifPresent(entries::add);
      }
    }
    return entries;
  }

  private static Optional<FolderEntry> onDisk(Path path) throws IOException {
    try {
      BasicFileAttributes known =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      // A junction on Windows is both a folder and something other.
      Kind kind =
          known.isSymbolicLink() || (known.isOther() && known.isDirectory())
              ? Kind.LINK
              : known.isDirectory() ? Kind.FOLDER : known.isRegularFile() ? Kind.FILE : Kind.LINK;
      long modified = known.lastModifiedTime().toMillis();
      return Optional.of(
          new FolderEntry(path.getFileName().toString(), kind, known.size(), modified));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }
}
