package crosstalk.run;

import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An entry that several steps start from. The first step that needs it computes it. */
public final class SharedEntry {
  private final WorkStore store;
  private final Optional<String> key;
  private @Nullable Record computed;

  SharedEntry(WorkStore store, Optional<Recipe> recipe) {
    this.store = store;
    key = recipe.map(Recipe::key);
  }

  /** From the store, or else computed. */
  public <T extends Record> T obtain(Class<T> type, Supplier<T> compute) {
    Optional<T> stored = store.find(key.orElseThrow(), type);
    if (stored.isPresent()) {
      return stored.get();
    }
    T value = compute.get();
    computed = value;
    return value;
  }

  /** Stores what was computed. Call it once the files are known not to have changed meanwhile. */
  void store() {
    if (computed != null) {
      store.put(key.orElseThrow(), computed);
    }
  }
}
