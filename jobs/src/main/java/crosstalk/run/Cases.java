package crosstalk.run;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import crosstalk.store.WorkStore;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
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

  /**
   * The cases from 0 to {@code count - 1}.
   *
   * @param recipe all that the results depend on, the seed included
   * @param batch the cases of one task: some ten seconds' work
   */
  public record Series<R extends Record>(Recipe recipe, int count, int batch, Work<R> work)
      implements Serializable {
    private List<Span> batches() {
      return Span.cut(count, batch);
    }

    private String key(Span cases) {
      return recipe.with("cases", cases.from() + " to " + cases.to()).key();
    }

    private Batch compute(Span cases, WorkStore store) {
      IntFunction<R> one = work.prepare(store);
      Batch results =
          new Batch(
              IntStream.range(cases.from(), cases.to())
                  .mapToObj(index -> RecordCodec.toBytes(one.apply(index)))
                  .toList());
      store.put(key(cases), results);
      return results;
    }
  }

  private record Batch(List<byte[]> results) {}

  /** Gives the results of one {@link Series}, in order. */
  public static <R extends Record> List<R> run(
      Run run, String title, Recipe recipe, int count, int batch, Class<R> type, Work<R> work) {
    return run(run, title, List.of(new Series<>(recipe, count, batch, work)), type).get(0);
  }

  /** The same for several, whose batches then share the executors. */
  public static <R extends Record> List<List<R>> run(
      Run run, String title, List<Series<R>> all, Class<R> type) {
    WorkStore store = run.store();
    Map<String, Batch> done = new HashMap<>();
    Map<String, int[]> due = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (Span cases : all.get(i).batches()) {
        String key = all.get(i).key(cases);
        int[] task = {i, cases.from(), cases.to()};
        run.uses(key);
        store
            .find(key, Batch.class)
            .ifPresentOrElse(found -> done.put(key, found), () -> due.put(key, task));
      }
    }
    long reused = done.values().stream().mapToLong(found -> found.results.size()).sum();
    long left = due.values().stream().mapToLong(task -> task[2] - task[1]).sum();
    run.terminal().say(Words.format("%s: %,d reused, %,d to compute", title, reused, left));
    run.section("run")
        .withObjectProperty("cases")
        .putObject(title)
        .put("reused", reused)
        .put("computed", left);

    Iterator<byte[]> made =
        run.engine()
            .map(
                title + ", in batches",
                List.copyOf(due.values()),
                task ->
                    RecordCodec.toBytes(
                        all.get(task[0]).compute(new Span(task[1], task[2]), store)))
            .iterator();
    due.keySet()
        .forEach(key -> done.put(key, RecordCodec.read(ByteBuffer.wrap(made.next()), Batch.class)));
    return all.stream()
        .map(
            series ->
                series.batches().stream()
                    .flatMap(cases -> requireNonNull(done.get(series.key(cases))).results.stream())
                    .map(bytes -> RecordCodec.read(ByteBuffer.wrap(bytes), type))
                    .toList())
        .toList();
  }
}
