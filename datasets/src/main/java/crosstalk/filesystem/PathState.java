package crosstalk.filesystem;

import crosstalk.fault.InputException;
import java.io.File;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One fact about a path on a disk.
 *
 * @param answer empty if it could not be found out
 */
public record PathState(String path, Aspect aspect, String answer) {
  static final String ABSENT = "absent";
  static final String FOLDER = "folder";

  /** What can be asked of a path. */
  public enum Aspect {
    /** Whether it is absent or a folder, or else the file's {@link Stamp}. */
    STATE,

    /** A file's fingerprint. */
    CONTENT,

    /** What a folder holds, in order, with slashes between. */
    NAMES,

    /** Where a path with links and {@code ..} leads. */
    TARGET
  }

  static PathState of(String path, Aspect aspect) {
    File file = new File(path);
    try {
      return new PathState(
          path,
          aspect,
          switch (aspect) {
            case STATE -> state(file);
            case CONTENT -> Fingerprint.of(new Location(file.toURI().toString(), path));
            case NAMES ->
                Optional.ofNullable(file.list()).map(all -> joined(Stream.of(all))).orElse("");
            case TARGET -> file.getCanonicalPath();
          });
    } catch (IOException | InputException e) {
      return new PathState(path, aspect, "");
    }
  }

  /** Whether the answer is still the same. */
  public boolean holds() {
    return !answer.isEmpty() && equals(of(path, aspect));
  }

  /** A folder's names, when one of them has come or gone. */
  PathState with(String name, boolean there) {
    Stream<String> others =
        Stream.of(answer.split("/", -1)).filter(other -> !other.isEmpty() && !other.equals(name));
    return answer.isEmpty()
        ? this
        : new PathState(
            path, aspect, joined(there ? Stream.concat(others, Stream.of(name)) : others));
  }

  private static String joined(Stream<String> names) {
    return names.sorted().collect(Collectors.joining("/", "/", ""));
  }

  private static String state(File file) {
    if (file.isFile()) {
      return Stamp.onDisk(file.getPath()).map(Stamp::text).orElse("");
    }
    return file.isDirectory() ? FOLDER : file.exists() ? "" : ABSENT;
  }
}
