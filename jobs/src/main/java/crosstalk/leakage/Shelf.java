package crosstalk.leakage;

import crosstalk.resolution.SubjectResolution;
import crosstalk.store.WorkStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The subjects that a JVM keeps between tasks, since the group stages read each some fifty times.
 * They are read in a cycle, so the first that fit stay: evicting the oldest would never give a hit.
 */
final class Shelf {
  /** This driver's or executor's, with a sixth of the heap. */
  static final Shelf OF_THIS_JVM = new Shelf(Runtime.getRuntime().maxMemory() / 6);

  private final long room;
  private final Map<String, SubjectResolution> kept = new HashMap<>();
  private String owner = "";
  private long used;

  /** The room is in bytes. */
  Shelf(long room) {
    this.room = room;
  }

  /** A subject of some group. The shelf serves one group at a time, and another clears it. */
  SubjectResolution get(String group, String key, WorkStore store) {
    return find(group, key)
        .orElseGet(
            () -> {
              SubjectResolution subject = StoredSubjects.read(store, key);
              offer(group, key, subject, store.size(key));
              return subject;
            });
  }

  private synchronized Optional<SubjectResolution> find(String group, String key) {
    if (!group.equals(owner)) {
      owner = group;
      kept.clear();
      used = 0;
    }
    return Optional.ofNullable(kept.get(key));
  }

  private synchronized void offer(String group, String key, SubjectResolution subject, long bytes) {
    if (group.equals(owner) && used + bytes <= room && kept.putIfAbsent(key, subject) == null) {
      used += bytes;
    }
  }
}
