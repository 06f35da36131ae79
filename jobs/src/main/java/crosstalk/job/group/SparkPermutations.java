package crosstalk.job.group;

import crosstalk.group.PermutationBatches;
import crosstalk.group.PermutationBatches.Draws;
import crosstalk.linalg.Span;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Has executors draw a test's permutations, which the store then keeps. */
final class SparkPermutations {
  /** How many multiplications a task does, whatever the master. */
  private static final long COST = 1_000_000_000;

  private static final int FEWEST = 200;
  private static final int MOST = 10_000;

  private SparkPermutations() {}

  /** One run of permutations, in some families. */
  record Drawn(List<Draws> families) {}

  static List<Draws> draw(Run run, Stream<PermutationBatches> parts) {
    List<Cases.Series<Drawn>> series = parts.map(part -> series(run, part)).toList();
    List<Draws> families = new ArrayList<>();
    for (List<Drawn> runs : Cases.runBrief(run, "Runs of permutations", series, Drawn.class)) {
      for (int f : IntStream.range(0, runs.get(0).families.size()).toArray()) {
        families.add(Draws.joined(runs.stream().map(one -> one.families.get(f)).toList()));
      }
    }
    return families;
  }

  private static Cases.Series<Drawn> series(Run run, PermutationBatches part) {
    Recipe input =
        Recipe.of("group-values", PermutationBatches.class).with("the values or the test", part);
    String key = input.key();
    if (run.store().find(key, PermutationBatches.class).isEmpty()) {
      run.store().put(key, part);
    }
    run.uses(key);
    int length = (int) Math.max(FEWEST, Math.min(MOST, COST / part.cost()));
    List<Span> runs = part.runs(length);
    return new Cases.Series<>(
        Recipe.of("group-permutations", Drawn.class)
            .raised("a design is a matrix, a contrast and exchangeability blocks")
            .raised(
                "each person may have a variance of their own, in the statistic and in the null"
                    + " fit")
            .with("the values or the test", key)
            .with("the runs", runs.size()),
        runs.size(),
        1,
        store -> {
          PermutationBatches own = store.get(key, PermutationBatches.class);
          return number -> new Drawn(own.draw(runs.get(number)));
        });
  }
}
