package crosstalk.run;

import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.run.engine.Engine;
import crosstalk.run.engine.SerialisedList;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Numbered cases, fanned out over executors in batches. Each batch is stored as it ends, so a
 * stopped run goes on where it was.
 */
public final class Cases {
  /** One task: some cases of the series with this number. */
  private record Batch(int series, Span cases) {}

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

    private Recipe recipe(Span cases) {
      return recipe.with("cases", cases.from() + " to " + cases.to());
    }

    private List<R> results(Function<String, List<R>> byKey) {
      return batches().stream()
          .flatMap(cases -> byKey.apply(recipe(cases).key()).stream())
          .toList();
    }

    private boolean compute(Span cases, Class<R> type, WorkStore store) {
      store.putAll(
          recipe(cases).key(),
          type,
          IntStream.range(cases.from(), cases.to()).mapToObj(work.prepare(store)).toList());
      return true;
    }
  }

  /** Gives the results of one {@link Series}, in order. */
  public static <R extends Record> List<R> run(
      Run run, String title, Recipe recipe, int count, int batch, Class<R> type, Work<R> work) {
    return run(run, title, List.of(new Series<>(recipe, count, batch, work)), type).get(0);
  }

  /** The same for several, whose batches then share the executors. */
  public static <R extends Record> List<List<R>> run(
      Run run, String title, List<Series<R>> all, Class<R> type) {
    return run(run, title, all, type, false);
  }

  /** The same for work that on one machine would end before Spark has started. */
  public static <R extends Record> List<List<R>> runBrief(
      Run run, String title, List<Series<R>> all, Class<R> type) {
    return run(run, title, all, type, true);
  }

  private static <R extends Record> List<List<R>> run(
      Run run, String title, List<Series<R>> all, Class<R> type, boolean brief) {
    if (all.isEmpty()) {
      return List.of();
    }
    WorkStore store = run.store();
    Map<String, List<R>> done = new HashMap<>();
    Map<String, Batch> due = new LinkedHashMap<>();
    String why = "";
    for (int i = 0; i < all.size(); i++) {
      for (Span cases : all.get(i).batches()) {
        Recipe recipe = all.get(i).recipe(cases);
        String key = recipe.key();
        Batch batch = new Batch(i, cases);
        run.uses(key);
        store
            .findAll(key, type)
            .ifPresentOrElse(found -> done.put(key, found), () -> due.put(key, batch));
        if (i == 0 && cases.from() == 0) { // the log gives the first batch's reason for all
          why = done.isEmpty() ? store.because(title, recipe) : why;
          store.remember(title, recipe);
        }
      }
    }
    long reused = done.values().stream().mapToLong(List::size).sum();
    long left = due.values().stream().mapToLong(batch -> batch.cases.length()).sum();
    run.terminal().say(Words.format("%s: %,d reused, %,d to compute", title, reused, left) + why);
    run.section("run", "cases", title).put("reused", reused).put("computed", left);
    SerialisedList<Series<R>> shipped = new SerialisedList<>(due.isEmpty() ? List.of() : all);
    Engine.Task<Batch, Boolean> compute =
        batch -> shipped.get(batch.series).compute(batch.cases, type, store);
    if (brief) {
      run.engine().mapFiles(title, List.copyOf(due.values()), compute);
    } else {
      run.engine().map(title + ", in batches", List.copyOf(due.values()), compute);
    }
    Function<String, List<R>> stored =
        key -> store.findAll(key, type).orElseThrow(() -> store.lost(key));
    return all.stream()
        .map(series -> series.results(key -> done.computeIfAbsent(key, stored)))
        .toList();
  }
}
