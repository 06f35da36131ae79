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

/**
 * One subject's values of one quantity in both runs, in one band and extraction.
 *
 * @param view the index of that band and extraction among those compared
 * @param global the subject's value in each run; none for a quantity that is only regional
 * @param regional each parcel's value over all epochs, a column per run; no rows for a quantity
 *     that is only global
 * @param moments each parcel's over the epochs, {@link #packed}; no rows without epochs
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
          Matrix other =
              others
                  .get(column)
                  .get(own.at().with(Dimension.EXTRACTION, views.get(view).extractions().get(1)));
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
      double[] means = runs.stream().mapToDouble(PairedValues::overAllPairs).toArray();
      return List.of(
          new PairedValues(view, name, means, regional(runs, GraphMeasures::strengths), NONE),
          new PairedValues(
              view,
              name + KeptQuantities.TREE_DEGREE,
              new double[0],
              regional(runs, GraphMeasures::degreesInTree),
              NONE));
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
    List<Comoments> parcels =
        IntStream.range(0, first.columns())
            .mapToObj(j -> Comoments.of(first.column(j), second.column(j)))
            .toList();
    return new PairedValues(view, name, new double[0], NONE, packed(parcels));
  }

  /** A row for each parcel's moments. A cohort has millions, so they are not kept as objects. */
  private static Matrix packed(List<Comoments> parcels) {
    return Matrix.of(
        parcels.size(),
        7,
        (i, j) ->
            j == 0
                ? (double) parcels.get(i).count()
                : j < 3 ? parcels.get(i).means()[j - 1] : parcels.get(i).products().data()[j - 3]);
  }

  /** Whether a parcel has a value in one run and none in the other. */
  public boolean isUneven() {
    return IntStream.range(0, regional.rows())
        .anyMatch(i -> Double.isNaN(regional.get(i, 0)) != Double.isNaN(regional.get(i, 1)));
  }

  Comoments overEpochs(int parcel) {
    double[] row = moments.rowRange(parcel, parcel + 1).data();
    return new Comoments(
        (long) row[0],
        Arrays.copyOfRange(row, 1, 3),
        new Matrix(2, 2, Arrays.copyOfRange(row, 3, 7)));
  }

  private static double overAllPairs(Matrix values) {
    return Finite.mean(
        IntStream.range(0, values.rows())
            .boxed()
            .flatMapToDouble(j -> Arrays.stream(values.column(j), 0, j)));
  }

  private static Matrix regional(List<Matrix> runs, Function<Matrix, double[]> ofParcels) {
    return new Matrix(
        runs.get(0).rows(),
        2,
        runs.stream().map(ofParcels).flatMapToDouble(Arrays::stream).toArray());
  }
}
