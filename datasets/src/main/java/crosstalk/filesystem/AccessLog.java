package crosstalk.filesystem;

import crosstalk.filesystem.PathState.Aspect;
import java.io.File;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * While it is open, records the state of every path that this JVM asks {@link Location} about, so
 * that a later run can check that nothing has changed. That includes files that are absent, and the
 * names in a folder that is listed. It cannot see what executors in other JVMs read.
 */
public final class AccessLog implements AutoCloseable {
  private static final List<AccessLog> OPEN = new CopyOnWriteArrayList<>();

  /** Bytes from which a file is worth hashing only once. */
  private static final long LARGE = 1 << 17;

  private final String out;
  private final List<String> ignored;
  private final Map<Aspect, NavigableMap<String, PathState>> seen = new EnumMap<>(Aspect.class);

  /** Large inputs that have only just changed. The run is likely to fingerprint them itself. */
  private final Set<String> awaited = ConcurrentHashMap.newKeySet();

  private volatile boolean onDisk = true;

  /**
   * Starts recording.
   *
   * @param out the output folder, whose files are recorded as this JVM leaves them
   * @param ignored folders that results do not depend on
   */
  public AccessLog(Location out, List<Location> ignored) {
    this.out = out.absolute() + "/";
    this.ignored = ignored.stream().map(folder -> folder.absolute() + "/").toList();
    Stream.of(Aspect.values()).forEach(aspect -> seen.put(aspect, new ConcurrentSkipListMap<>()));
    OPEN.add(this);
  }

  /** All recorded states; empty if one of them cannot be checked. */
  public Optional<List<PathState>> states() {
    awaited.forEach(path -> note(path, Aspect.CONTENT));
    return Optional.of(seen.values().stream().flatMap(some -> some.values().stream()).toList())
        .filter(all -> onDisk && all.stream().noneMatch(state -> state.answer().isEmpty()));
  }

  @Override
  public void close() {
    OPEN.remove(this);
  }

  /** Call it before the access, so that a change between the two is noticed later. */
  static void looksAt(Location place, Aspect aspect) {
    for (AccessLog log : OPEN) {
      log.pathOf(place).ifPresent(path -> log.note(path, aspect));
    }
  }

  /** Call it after a file's fingerprint was taken. */
  static void fingerprinted(Location file, String fingerprint) {
    for (AccessLog log : OPEN) {
      log.pathOf(file)
          .filter(log.awaited::contains)
          .map(path -> new PathState(path, Aspect.CONTENT, fingerprint))
          .ifPresent(state -> log.seen(Aspect.CONTENT).putIfAbsent(state.path(), state));
    }
  }

  /** The path without links and {@code ..}. */
  static File follow(File path) throws IOException {
    OPEN.forEach(log -> log.note(path.getAbsolutePath(), Aspect.TARGET));
    return path.getCanonicalFile();
  }

  /** Call it after a file or a whole folder was written, moved or removed. */
  static void changed(Location place) {
    for (AccessLog log : OPEN) {
      log.pathOf(place).filter(path -> path.startsWith(log.out)).ifPresent(log::renew);
    }
  }

  private Optional<String> pathOf(Location place) {
    if (!place.isLocal()) {
      onDisk = false;
      return Optional.empty();
    }
    String path = place.absolute();
    String whole = path + "/";
    return ignored.stream().anyMatch(whole::startsWith)
            || (whole.startsWith(out) && whole.contains("/" + Location.HIDDEN + "/"))
        ? Optional.empty()
        : Optional.of(path);
  }

  private NavigableMap<String, PathState> seen(Aspect aspect) {
    return Objects.requireNonNull(seen.get(aspect));
  }

  private void note(String path, Aspect aspect) {
    if (!seen(aspect).containsKey(path)
        && seen(aspect).putIfAbsent(path, PathState.of(path, aspect)) == null
        && aspect == Aspect.STATE
        && new File(path).isFile()
        && Stamp.onDisk(path).filter(stamp -> !stamp.isSettled()).isPresent()) {
      if (new File(path).length() >= LARGE && !path.startsWith(out)) {
        awaited.add(path);
      } else {
        note(path, Aspect.CONTENT);
      }
    }
  }

  private synchronized void renew(String path) {
    for (Aspect aspect : List.of(Aspect.STATE, Aspect.CONTENT, Aspect.NAMES)) {
      seen(aspect).remove(path);
      seen(aspect).subMap(path + "/", path + (char) ('/' + 1)).clear();
    }
    noteTree(new File(path));
    for (File file = new File(path); file.getParent() != null; file = file.getParentFile()) {
      String name = file.getName();
      boolean there = file.exists();
      seen(Aspect.NAMES).computeIfPresent(file.getParent(), (folder, old) -> old.with(name, there));
      seen(Aspect.STATE)
          .computeIfPresent(file.getParent(), (folder, old) -> PathState.of(folder, Aspect.STATE));
    }
  }

  private void noteTree(File file) {
    seen(Aspect.STATE).put(file.getPath(), PathState.of(file.getPath(), Aspect.STATE));
    Optional.ofNullable(file.listFiles()).ifPresent(all -> Stream.of(all).forEach(this::noteTree));
  }
}
