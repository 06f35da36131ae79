package crosstalk.leakage;

import crosstalk.linalg.Span;
import crosstalk.resolution.SubjectResolution;
import crosstalk.store.WorkStore;
import java.util.List;
import java.util.function.Consumer;

/** Some subjects' entries, as a task finds them. */
public record StoredSubjects(WorkStore store, List<String> keys) {
  /** Reads one at a time, in order. */
  public void forEach(Consumer<SubjectResolution> action) {
    keys.forEach(key -> action.accept(store.get(key, Inversion.Entry.class).resolution()));
  }

  /** Cuts them into nearly equal runs. How depends on their number alone, and so do all sums. */
  public List<StoredSubjects> runs(int longest) {
    return Span.cutEvenly(keys.size(), longest).stream()
        .map(run -> new StoredSubjects(store, run.of(keys)))
        .toList();
  }
}
