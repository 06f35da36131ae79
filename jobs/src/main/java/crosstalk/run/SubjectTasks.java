package crosstalk.run;

import crosstalk.fault.InputException;
import crosstalk.filesystem.LocalCopies;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Blas;
import crosstalk.run.SubjectOutcome.State;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import crosstalk.workstore.WorkStore;
import java.io.Serializable;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.reflect.TypeUtils;

/**
 * The two tasks that an executor runs for a subject. A subject's fault is a result, not a failure.
 *
 * @param seen the fingerprints of the files so far, as subjects may share one
 */
record SubjectTasks<I extends Record, E extends Record, S extends Record>(
    SubjectStep<I, E, S> step,
    Alongside<I, S> alongside,
    FingerprintCache fingerprints,
    ConcurrentHashMap<String, String> seen)
    implements Serializable {
  SubjectTasks(
      SubjectStep<I, E, S> step, Alongside<I, S> alongside, FingerprintCache fingerprints) {
    this(step, alongside, fingerprints, new ConcurrentHashMap<>());
  }

  /** Finds the subject's entry, or else computes it, from one reading of its recordings. */
  SubjectOutcome obtain(String name, I input) {
    return LocalCopies.during(
        step.recordings(input),
        () -> {
          SubjectOutcome found = lookUp(name, input);
          return found.state() == State.DUE ? compute(name, input, found, Optional.empty()) : found;
        });
  }

  /** Fingerprints the subject's files, and finds its entry or the reason to make one. */
  SubjectOutcome lookUp(String name, I input) {
    WorkStore store = fingerprints.store();
    Recipe recipe = step.recipe(input);
    String stamps;
    Optional<S> summary;
    try {
      stamps = stamps(input);
      for (Map.Entry<String, Location> file : step.files(input).entrySet()) {
        Location place = file.getValue();
        String stamp = place.uri() + " " + place.requireFile();
        recipe =
            recipe.with(
                file.getKey(), seen.computeIfAbsent(stamp, first -> fingerprints.of(place)));
        if (!place.reading().isEmpty()) {
          recipe = recipe.with("the --matrix options", place.reading());
        }
      }
      summary = store.find(recipe.key(), entryType()).map(step::summarise);
      step.inspect(input, summary.isPresent());
    } catch (InputException e) {
      return SubjectOutcome.bad(e);
    }
    if (summary.isEmpty()) {
      return new SubjectOutcome(
          State.DUE, store.whyMissing(name, recipe), recipe, new byte[0], stamps, "");
    }
    store.remember(name, recipe);
    return new SubjectOutcome(
        State.REUSED, "", recipe, RecordCodec.toBytes(summary.get()), stamps, "");
  }

  /** Computes and stores a subject that is due. A store that cannot be written fails the run. */
  SubjectOutcome compute(String name, I input, SubjectOutcome due, Optional<Engine> engine) {
    return LocalCopies.during(
        step.recordings(input), () -> computeAndStore(name, input, due, engine));
  }

  private SubjectOutcome computeAndStore(
      String name, I input, SubjectOutcome due, Optional<Engine> engine) {
    WorkStore store = fingerprints.store();
    StepContext context = new StepContext(store, step.sharedRecipe(input, due.recipe()), engine);
    E entry;
    try {
      entry = step.compute(input, context);
      // An entry from changed files would lie under the key of their earlier content.
      if (!stamps(input).equals(due.stamps())) {
        throw new InputException(
            "one of its files changed while the run was reading them.",
            "Run again when they have been written.");
      }
    } catch (InputException e) {
      return SubjectOutcome.bad(e);
    }
    S summary = step.summarise(entry);
    context.storeShared();
    store.put(due.recipe().key(), entry);
    store.remember(name, due.recipe());
    alongside.run(fingerprints, name, input, due.recipe().key(), summary);
    byte[] encoded = RecordCodec.toBytes(summary);
    return new SubjectOutcome(
        State.COMPUTED, due.text(), due.recipe(), encoded, "", Blas.description());
  }

  S summary(SubjectOutcome outcome) {
    Class<S> type = typeArgument(2);
    return RecordCodec.read(outcome.summary(), type);
  }

  private Class<E> entryType() {
    return typeArgument(1);
  }

  /** The class that the step declares for the I, E or S of {@link SubjectStep}. */
  @SuppressWarnings("unchecked")
  private <T> Class<T> typeArgument(int index) {
    Type parameter = SubjectStep.class.getTypeParameters()[index];
    return (Class<T>) TypeUtils.getRawType(parameter, step.declaringClass());
  }

  private String stamps(I input) {
    return step.files(input).values().stream().map(Location::requireFile).toList().toString();
  }
}
