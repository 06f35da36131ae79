package crosstalk.run;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.Words;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import crosstalk.store.WorkStore;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Numbered cases, fanned out over executors in batches. Each batch is stored as it ends, so a
 * stopped run goes on where it was.
 */
public final class Cases {
  private Cases() {}

  /** What an executor does. A case's result must depend on the recipe and its number alone. */
  @FunctionalInterface
  public interface Work<R extends Record> extends Serializable {
    /** Loads what the cases of one batch share, and gives the function that runs one. */
    IntFunction<R> prepare(WorkStore store);
  }

  private record Batch(List<byte[]> results) {}

  /**
   * Gives the results of cases 0 to {@code count - 1}, in order.
   *
   * @param recipe all that the results depend on, the seed included
   * @param batch the cases of one task: some ten seconds' work
   */
  public static <R extends Record> List<R> run(
      Run run, String title, Recipe recipe, int count, int batch, Class<R> type, Work<R> work) {
    WorkStore store = run.store();
    List<Integer> starts =
        IntStream.iterate(0, at -> at < count, at -> at + batch).boxed().toList();
    Map<Integer, Batch> done = new HashMap<>();
    for (int start : starts) {
      String key = key(recipe, start, batch, count);
      run.uses(key);
      store.find(key, Batch.class).ifPresent(found -> done.put(start, found));
    }
    int reused = done.values().stream().mapToInt(found -> found.results.size()).sum();
    run.terminal()
        .say(Words.format("%s: %,d reused, %,d to compute", title, reused, count - reused));
    run.section("run")
        .withObjectProperty("cases")
        .putObject(title)
        .put("reused", reused)
        .put("computed", count - reused);

    List<Integer> due = starts.stream().filter(start -> !done.containsKey(start)).toList();
    List<byte[]> made =
        run.engine()
            .map(
                title,
                due,
                start -> {
                  IntFunction<R> one = work.prepare(store);
                  Batch results =
                      new Batch(
                          IntStream.range(start, Math.min(count, start + batch))
                              .mapToObj(index -> RecordCodec.toBytes(one.apply(index)))
                              .toList());
                  store.put(key(recipe, start, batch, count), results);
                  return RecordCodec.toBytes(results);
                });
    for (int i = 0; i < due.size(); i++) {
      done.put(due.get(i), RecordCodec.read(ByteBuffer.wrap(made.get(i)), Batch.class));
    }
    return starts.stream()
        .flatMap(start -> requireNonNull(done.get(start)).results.stream())
        .map(bytes -> RecordCodec.read(ByteBuffer.wrap(bytes), type))
        .toList();
  }

  private static String key(Recipe recipe, int start, int batch, int count) {
    return recipe.with("cases", start + " to " + Math.min(count, start + batch)).key();
  }
}
