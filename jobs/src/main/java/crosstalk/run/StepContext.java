package crosstalk.run;

import crosstalk.run.engine.Engine;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link SubjectStep} may use while it computes one subject. */
public final class StepContext {
  private final WorkStore store;
  private final Optional<String> sharedKey;
  private final Optional<Engine> engine;
  private @Nullable Record computed;

  public StepContext(WorkStore store, Optional<Recipe> sharedRecipe, Optional<Engine> engine) {
    this.store = store;
    this.engine = engine;
    sharedKey = sharedRecipe.map(Recipe::key);
  }

  /** Present on the driver, for a subject that {@link SubjectStep#exceedsATask exceeds a task}. */
  public Optional<Engine> engine() {
    return engine;
  }

  /** The entry of {@link SubjectStep#sharedRecipe}. The first step that needs it computes it. */
  public <T extends Record> T shared(Class<T> type, Supplier<T> compute) {
    Optional<T> stored = store.find(sharedKey.orElseThrow(), type);
    if (stored.isPresent()) {
      return stored.get();
    }
    T value = compute.get();
    computed = value;
    return value;
  }

  /** Call it once the files are known not to have changed while the shared entry was computed. */
  void storeShared() {
    if (computed != null) {
      store.put(sharedKey.orElseThrow(), computed);
    }
  }
}
