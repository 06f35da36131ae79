package crosstalk.run.inversion;

import crosstalk.linalg.Span;
import crosstalk.resolution.SubjectResolution;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.WorkStore;
import java.util.List;
import java.util.function.Consumer;

/**
 * The resolution matrices of some subjects, which a task reads from the store.
 *
 * @param first the place of the first in the whole cohort
 * @param entryBytes about what each takes in the {@link MemoryCache}; 0 to keep none there
 */
public record StoredSubjects(WorkStore store, List<String> keys, int first, long entryBytes) {
  public StoredSubjects(WorkStore store, List<String> keys) {
    this(store, keys, 0, 0);
  }

  /** The same, for stages that read them many times. */
  StoredSubjects cached() {
    return new StoredSubjects(store, keys, first, store.size(keys.get(0)));
  }

  /** Reads one at a time, in order. The action must not change them. */
  public void forEach(Consumer<SubjectResolution> action) {
    MemoryCache cache = MemoryCache.OF_THIS_JVM;
    // The cohort is read in a cycle, so caching more than fits would evict each before its turn.
    long fitting = entryBytes == 0 ? 0 : Math.max(1, cache.capacity() / entryBytes);
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      action.accept(
          first + i < fitting
              ? cache.get(
                  SubjectResolution.class, List.of(key), () -> read(key), kept -> store.size(key))
              : read(key));
    }
  }

  private SubjectResolution read(String key) {
    return store.get(key, InversionStep.Entry.class).resolution();
  }

  /** Cuts them into nearly equal runs. The cuts, and so all sums, depend on their number alone. */
  public List<StoredSubjects> runs(int longest) {
    return Span.cutEvenly(keys.size(), longest).stream()
        .map(run -> new StoredSubjects(store, run.of(keys), first + run.from(), entryBytes))
        .toList();
  }
}
