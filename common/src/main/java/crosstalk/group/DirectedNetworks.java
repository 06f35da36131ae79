package crosstalk.group;

import crosstalk.connectivity.measure.Measures;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Lays out a directed network as a family. A net flow is minus that of the other way, so each pair
 * is tested once. Any other flow has a column for each of {@link Edges}, and then one for each in
 * reverse.
 */
public final class DirectedNetworks {
  private DirectedNetworks() {}

  public static boolean isNet(Coordinates at) {
    return Measures.isDirected(at) && Measures.named(at.label(Dimension.MEASURE)).isAntisymmetric();
  }

  /** How many columns a network has for each pair of parcels. */
  public static int ways(Coordinates at) {
    return Measures.isDirected(at) && !isNet(at) ? 2 : 1;
  }

  /** One recording's columns in each of its networks, be they directed or not. */
  public static Map<Coordinates, double[]> forTests(Quantity edges) {
    Map<Coordinates, double[]> all = edges.forTests();
    List<Quantity.Slice> reversed =
        edges.slices().stream()
            .filter(slice -> ways(slice.at()) > 1)
            .map(slice -> new Quantity.Slice(slice.at(), slice.values().transpose()))
            .toList();
    new Quantity(edges.type(), reversed)
        .forTests()
        .forEach((at, back) -> all.merge(at, back, DirectedNetworks::joined));
    return all;
  }

  /**
   * Turns each net flow the way that it goes on average, and gives the columns that it turned. So
   * signs and components do not depend on the order of the parcels. The average is over all
   * recordings, and is blind to what is tested.
   */
  public static BitSet orient(Matrix flows) {
    BitSet turned = new BitSet();
    for (int j = 0; j < flows.columns(); j++) {
      turned.set(j, Finite.mean(Arrays.stream(flows.column(j))) < 0);
      for (int i = 0; turned.get(j) && i < flows.rows(); i++) {
        flows.set(i, j, -flows.get(i, j));
      }
    }
    return turned;
  }

  /** Takes the columns that {@link #orient} has turned in the values, if any. */
  public static Family family(
      QuantityType type,
      Coordinates at,
      List<String> parcels,
      Supplier<Matrix> values,
      BitSet turned) {
    Edges edges = new Edges(parcels.size());
    List<Family.Pair> arrows = new ArrayList<>();
    for (int column = 0; column < ways(at) * edges.count(); column++) {
      String a = parcels.get(edges.first(column));
      String b = parcels.get(edges.second(column));
      boolean back = turned.get(column) || column >= edges.count();
      arrows.add(new Family.Pair(back ? b : a, back ? a : b, List.of()));
    }
    QuantityType flow =
        isNet(at) ? type.worded("net flow", "net %s flow") : type.worded("flow", "%s flow");
    return new Family(flow, at, arrows.size(), values, arrows);
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
