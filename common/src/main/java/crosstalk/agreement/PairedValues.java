package crosstalk.agreement;

import crosstalk.connectivity.KeptQuantities;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * One subject's values of one quantity in both runs, in one band and extraction.
 *
 * @param view the index of that band and extraction among those compared
 * @param global the subject's value in each run; none for a quantity that is only regional
 * @param regional each parcel's value over all epochs, a column per run; no rows for a quantity
 *     that is only global
 * @param moments a row for each parcel, with the count, the means and the products of its values
 *     over the epochs; no rows without epochs. A cohort has millions, so they are not kept as
 *     objects
 */
public record PairedValues(
    int view, String name, double[] global, Matrix regional, Matrix moments) {
  private static final Matrix NONE = Matrix.zeros(0, 0);

  /**
   * Pairs the slices that both runs have. A value of parcels is compared in each and as their mean.
   * A network is compared by its mean edge, and by each parcel's mean edge and degree in the tree.
   *
   * @param first some quantities of one table in the first run, and likewise in the second
   */
  public static List<PairedValues> of(
      List<ComparedView> views, List<Quantity> first, List<Quantity> second) {
    List<Map<Coordinates, Matrix>> others = second.stream().map(Quantity::byCoordinates).toList();
    List<PairedValues> all = new ArrayList<>();
    for (int slice = 0; slice < first.get(0).slices().size(); slice++) {
      for (int column = 0; column < first.size(); column++) {
        Quantity.Slice own = first.get(column).slices().get(slice);
        for (int view = 0; view < views.size(); view++) {
          String extraction = views.get(view).extractions().get(1);
          Matrix other = others.get(column).get(own.at().with(Dimension.EXTRACTION, extraction));
          if (views.get(view).in(0).agreesWith(own.at()) && other != null) {
            all.addAll(of(view, first.get(column).type(), own.at(), List.of(own.values(), other)));
          }
        }
      }
    }
    return all;
  }

  private static List<PairedValues> of(
      int view, QuantityType type, Coordinates at, List<Matrix> runs) {
    String name = name(type, at);
    if (type.element() == Element.EDGE) {
      double[] means = runs.stream().mapToDouble(own -> Finite.mean(own.aboveDiagonal())).toArray();
      Matrix degrees = regional(runs, GraphMeasures::degreesInTree);
      return List.of(
          new PairedValues(view, name, means, regional(runs, GraphMeasures::strengths), NONE),
          new PairedValues(view, name + KeptQuantities.TREE_DEGREE, new double[0], degrees, NONE));
    }
    double[] means =
        runs.stream().mapToDouble(own -> Finite.mean(Arrays.stream(own.data()))).toArray();
    Matrix regional = type.element() == Element.PARCEL ? regional(runs, Matrix::data) : NONE;
    return List.of(new PairedValues(view, name, means, regional, NONE));
  }

  /** As in "power", "pli" or "pli_path_length". */
  private static String name(QuantityType type, Coordinates at) {
    return Stream.concat(type.qualifiers(at).stream(), Stream.of(type.storage().inAgreement()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("_"));
  }

  /** Takes each run's values, with a row for each epoch and a column for each parcel. */
  public static PairedValues overEpochs(int view, String name, Matrix first, Matrix second) {
    Matrix moments = Matrix.zeros(first.columns(), 7);
    for (int parcel = 0; parcel < moments.rows(); parcel++) {
      Comoments own = Comoments.of(first.column(parcel), second.column(parcel));
      double[] row =
          MathArrays.concatenate(
              new double[] {(double) own.count()}, own.means(), own.products().data());
      moments.setRows(parcel, new Matrix(1, row.length, row));
    }
    return new PairedValues(view, name, new double[0], NONE, moments);
  }

  /** Whether a parcel has a value in one run and none in the other. */
  public boolean isUneven() {
    return IntStream.range(0, regional.rows())
        .anyMatch(i -> Double.isNaN(regional.get(i, 0)) != Double.isNaN(regional.get(i, 1)));
  }

  boolean hasValueInAnEpoch() {
    return Arrays.stream(moments.column(0)).anyMatch(count -> count > 0);
  }

  /** The subject as one observation. */
  Comoments inParcel(int parcel) {
    return Comoments.of(
        new double[] {regional.get(parcel, 0)}, new double[] {regional.get(parcel, 1)});
  }

  Comoments overEpochs(int parcel) {
    double[] row = moments.rowRange(parcel, parcel + 1).data();
    return new Comoments(
        (long) row[0],
        Arrays.copyOfRange(row, 1, 3),
        new Matrix(2, 2, Arrays.copyOfRange(row, 3, 7)));
  }

  private static Matrix regional(List<Matrix> runs, Function<Matrix, double[]> ofParcels) {
    return Matrix.ofColumns(runs.get(0).rows(), runs.stream().map(ofParcels).toList());
  }
}
