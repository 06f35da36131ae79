package crosstalk.job.agreement;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the group's figures need of one subject. Matrices have a row per parcel.
 *
 * @param epochs how many both runs have
 * @param electrodes for each view; none unless both runs kept their epochs
 */
record SubjectAgreement(int epochs, List<Quantity> quantities, List<Electrodes> electrodes) {
  static final String POWER = "power";
  static final String TREE_DEGREE = "_mst_degree";

  /**
   * One quantity in one view.
   *
   * @param global the subject's value in each run; none for a quantity that is only regional
   * @param regional each parcel's value over all epochs, a column per run; no rows for one that is
   *     only global
   * @param moments each parcel's over the epochs, {@link #packed}; no rows without epochs
   */
  record Quantity(int view, String name, double[] global, Matrix regional, Matrix moments) {
    static final Matrix NONE = Matrix.zeros(0, 0);

    /** As a cohort has millions of them. */
    static Matrix packed(List<Comoments> parcels) {
      return Matrix.of(
          parcels.size(),
          7,
          (i, j) ->
              j == 0
                  ? (double) parcels.get(i).count()
                  : j < 3
                      ? parcels.get(i).means()[j - 1]
                      : parcels.get(i).products().data()[j - 3]);
    }

    /** Whether a parcel has a value in one run and none in the other. */
    boolean isUneven() {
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
  }

  /**
   * One view's virtual electrodes.
   *
   * @param distances between the runs' positions, in millimetres
   * @param iccs of the time series, as the median over epochs; NaN where they were not compared
   * @param correlations the same for Pearson's r
   */
  record Electrodes(double[] distances, double[] iccs, double[] correlations) {}

  /** Of those that are finite, between the nearest two, as in NumPy. */
  static double quantile(double[] values, double percent) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (known.length == 0) {
      return Double.NaN;
    }
    double place = (known.length - 1) * percent / 100;
    double below = known[(int) place];
    return below + (place % 1) * (known[(int) Math.ceil(place)] - below);
  }

  static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
