package crosstalk.group;

import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which of a family's results repeat others through leakage. With c the cosine between two parcels'
 * cross-talk functions, they share c² of their power, and two edges share the product of their
 * ends' cosines.
 */
final class Leakage {
  private final Edges edges;
  private final TestedFamily tested;
  private final double[] crossTalk;

  /** For each parcel, itself and those that share enough with it to matter. */
  private final int[][] near;

  Leakage(GroupAnalysis analysis, TestedFamily tested) {
    this.tested = tested;
    edges = analysis.edges();
    boolean alone = !tested.family().has(Trait.SPREAD_BY_LEAKAGE);
    crossTalk = alone ? new double[0] : analysis.measured().crossTalk().apply(tested.family());
    near = new int[alone ? 0 : analysis.measured().parcels().size()][];
    Arrays.setAll(
        near,
        a ->
            IntStream.range(0, near.length)
                .filter(b -> cosine(a, b) >= EdgeLeakage.ENOUGH)
                .toArray());
  }

  /** Whether a test mostly repeats one of some others that go the same way. */
  boolean repeats(Test one, Predicate<Test> among) {
    return neighbours(one.column())
        .mapToObj(tested.tests()::get)
        .anyMatch(other -> other.sign() == one.sign() && among.test(other));
  }

  private IntStream neighbours(int column) {
    if (near.length == 0) {
      return IntStream.empty();
    }
    if (tested.family().isPer(Element.PARCEL)) {
      return Arrays.stream(near[column])
          .filter(other -> Math.pow(cosine(column, other), 2) >= EdgeLeakage.ENOUGH);
    }
    int a = edges.first(column);
    int b = edges.second(column);
    return Arrays.stream(near[a])
        .flatMap(
            c ->
                Arrays.stream(near[b])
                    .filter(d -> d != c && cosine(a, c) * cosine(b, d) >= EdgeLeakage.ENOUGH)
                    .map(d -> edges.between(c, d)));
  }

  private double cosine(int a, int b) {
    return a == b ? 1 : crossTalk[edges.between(a, b)];
  }
}
