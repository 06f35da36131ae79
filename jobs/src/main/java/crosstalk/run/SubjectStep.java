package crosstalk.run;

import crosstalk.cohort.Cohort;
import crosstalk.filesystem.Location;
import crosstalk.workstore.Recipe;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a job does for each subject, on an executor. {@link SubjectStage} adds the store, the reruns
 * and the skipping.
 *
 * @param <I> where a subject's inputs lie
 * @param <E> the stored result
 * @param <S> the summary of it that the driver needs
 */
public interface SubjectStep<I extends Record, E extends Record, S extends Record>
    extends Serializable {
  /** Finds a subject's files, and that they exist, on the driver: for several subjects at once. */
  I locate(Cohort cohort, Cohort.Member member);

  /** The settings that a subject's result depends on. Its files are added by the stage. */
  Recipe recipe(I input);

  /** The files that the result depends on, by their role. */
  Map<String, Location> files(I input);

  /**
   * Throws for whatever can be found wrong quickly, so that a bad last subject stops the run before
   * the first is computed.
   *
   * @param stored whether these very files have given a result before
   */
  void inspect(I input, boolean stored);

  /** Those of its files that a task passes over several times, and reads from their disk once. */
  default List<Location> recordings(I input) {
    return List.of();
  }

  /**
   * True for the first step that meets a cohort's recordings. It computes in the task that takes
   * their fingerprints, so that one reading serves both, and so it must have nothing to inspect.
   */
  default boolean computesOnLookUp() {
    return false;
  }

  /** On an executor, unless the subject {@link #exceedsATask}. */
  E compute(I input, StepContext context);

  /**
   * The recipe of an entry that this step and others start from.
   *
   * @param own the subject's recipe for this step, which has the files' fingerprints
   */
  default Optional<Recipe> sharedRecipe(I input, Recipe own) {
    return Optional.empty();
  }

  /** Whether the driver should compute this subject, with tasks of its own if need be. */
  default boolean exceedsATask(I input) {
    return false;
  }

  S summarise(E entry);

  /** The class that states I, E and S. A step that wraps another gives that one's. */
  default Class<?> declaringClass() {
    return getClass();
  }
}
