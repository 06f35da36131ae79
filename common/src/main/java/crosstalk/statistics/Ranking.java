package crosstalk.statistics;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Argsort, argmin and argmax. Each value is computed once, and ties go to the earlier index. */
public final class Ranking {
  private static final Comparator<Valued> BY_VALUE = Comparator.comparingDouble(Valued::value);

  private record Valued(int index, double value) {}

  private Ranking() {}

  public static IntStream ascending(IntStream indices, IntToDoubleFunction value) {
    return valued(indices, value).sorted(BY_VALUE).mapToInt(Valued::index);
  }

  public static int argMin(IntStream indices, IntToDoubleFunction value) {
    return valued(indices, value).min(BY_VALUE).orElseThrow().index;
  }

  public static int argMax(IntStream indices, IntToDoubleFunction value) {
    return valued(indices, value).max(BY_VALUE).orElseThrow().index;
  }

  private static Stream<Valued> valued(IntStream indices, IntToDoubleFunction value) {
    return indices.mapToObj(index -> new Valued(index, value.applyAsDouble(index)));
  }
}
