package crosstalk.run;

import crosstalk.fault.InputException;
import crosstalk.filesystem.LocalCopies;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Blas;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import crosstalk.workstore.WorkStore;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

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
          return found.state() == SubjectOutcome.State.DUE
              ? compute(name, input, found, step::compute)
              : found;
        });
  }

  /** Fingerprints the subject's files, and finds its entry or the reason to make one. */
  SubjectOutcome lookUp(String name, I input) {
    WorkStore store = fingerprints.store();
    Recipe recipe = step.settings(input);
    String stamps;
    Optional<S> summary;
    try {
      stamps = stamps(input);
      for (Map.Entry<String, Location> file : step.files(input).entrySet()) {
        recipe =
            recipe.with(
                file.getKey(),
                seen.computeIfAbsent(
                    file.getValue().uri() + " " + file.getValue().requireFile(),
                    stamp -> fingerprints.of(file.getValue())));
        if (!file.getValue().reading().isEmpty()) {
          recipe = recipe.with("the --matrix options", file.getValue().reading());
        }
      }
      summary = store.find(recipe.key(), step.entryType()).map(step::summarise);
      step.inspect(input, summary.isPresent());
    } catch (InputException e) {
      return SubjectOutcome.bad(e);
    }
    if (summary.isEmpty()) {
      return new SubjectOutcome(
          SubjectOutcome.State.DUE,
          store.whyMissing(name, recipe),
          recipe,
          new byte[0],
          stamps,
          "");
    }
    store.remember(name, recipe);
    return new SubjectOutcome(
        SubjectOutcome.State.REUSED, "", recipe, RecordCodec.toBytes(summary.get()), stamps, "");
  }

  /** Computes and stores a subject that is due. A store that cannot be written fails the run. */
  SubjectOutcome compute(
      String name, I input, SubjectOutcome due, BiFunction<I, SharedEntry, E> how) {
    return LocalCopies.during(step.recordings(input), () -> computeAndStore(name, input, due, how));
  }

  private SubjectOutcome computeAndStore(
      String name, I input, SubjectOutcome due, BiFunction<I, SharedEntry, E> how) {
    SharedEntry shared =
        new SharedEntry(fingerprints.store(), step.sharedRecipe(input, due.recipe()));
    E entry;
    try {
      entry = how.apply(input, shared);
      if (!stamps(input)
          .equals(due.stamps())) { // or the entry would lie under another content's key
        throw new InputException(
            "one of its files changed while the run was reading them.",
            "Run again when they have been written.");
      }
    } catch (InputException e) {
      return SubjectOutcome.bad(e);
    }
    S summary = step.summarise(entry);
    shared.store();
    fingerprints.store().put(due.recipe().key(), entry);
    fingerprints.store().remember(name, due.recipe());
    alongside.run(fingerprints, name, input, due.recipe().key(), summary);
    return new SubjectOutcome(
        SubjectOutcome.State.COMPUTED,
        due.text(),
        due.recipe(),
        RecordCodec.toBytes(summary),
        "",
        Blas.description());
  }

  private String stamps(I input) {
    return step.files(input).values().stream().map(Location::requireFile).toList().toString();
  }
}
