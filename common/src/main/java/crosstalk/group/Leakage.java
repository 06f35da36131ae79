package crosstalk.group;

import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.Arrays;
import java.util.List;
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
  private final List<String> parcels;
  private final int otherWay;

  /** For each parcel, itself and those that share enough with it to matter. */
  private final int[][] near;

  Leakage(GroupAnalysis analysis, TestedFamily tested) {
    this.tested = tested;
    edges = analysis.edges();
    parcels = analysis.measured().parcels();
    otherWay = DirectedNetworks.isNet(tested.family().at()) ? -1 : 0;
    boolean alone = !tested.family().has(Trait.SPREAD_BY_LEAKAGE) || tested.family().isRegional();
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
    if (near.length == 0) {
      return false;
    }
    int column = one.column();
    IntStream alike =
        tested.family().isPer(Element.PARCEL)
            ? Arrays.stream(near[column])
                .filter(other -> Math.pow(cosine(column, other), 2) >= EdgeLeakage.ENOUGH)
                .filter(other -> tested.tests().get(other).sign() == one.sign())
            : edgesAlike(one);
    return alike.mapToObj(tested.tests()::get).anyMatch(among);
  }

  private IntStream edgesAlike(Test one) {
    int a = edges.first(one.column());
    int b = edges.second(one.column());
    IntStream.Builder alike = IntStream.builder();
    for (int c : near[a]) {
      for (int d : near[b]) {
        if (d != c && cosine(a, c) * cosine(b, d) >= EdgeLeakage.ENOUGH) {
          for (int j = edges.between(c, d); j < tested.tests().size(); j += edges.count()) {
            // A flow the other way is another one, unless it is the same net flow.
            int way = leaves(one.column(), a) == leaves(j, c) ? 1 : otherWay;
            if (way * tested.tests().get(j).sign() == one.sign()) {
              alike.add(j);
            }
          }
        }
      }
    }
    return alike.build();
  }

  /** Whether an edge goes out from this end, as an undirected one does from both. */
  private boolean leaves(int column, int end) {
    Family family = tested.family();
    return !family.isDirected() || family.links().get(column).a().equals(parcels.get(end));
  }

  private double cosine(int a, int b) {
    return a == b ? 1 : crossTalk[edges.between(a, b)];
  }
}
