package crosstalk.connectivity;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.measure.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What parcels' signals would share if all sources were independent.
 *
 * @param crossTalk the size of the cosine between each two parcels' cross-talk functions, which is
 *     their correlation under equally strong sources
 * @param correlation the size of their correlation under the source powers that fit the data
 * @param origins for each parcel, the parcel whose sources give most of its signal in that fit
 * @param originShares how much of its power they give
 */
public record Leakage(Matrix crossTalk, Matrix correlation, int[] origins, double[] originShares) {
  /** The share of a network's edges that count as strong. */
  public static final double STRONG = 0.1;

  /** An edge is marked if leakage gives at least this share of its value. */
  public static final double ENOUGH = 0.5;

  private static final int ROUNDS = 20;

  /**
   * Fits the model.
   *
   * @param weights the parcels' filters, on whitened data
   * @param fields every source's whitened field
   * @param observed the covariance of the parcels' signals in the band
   */
  static Leakage fit(Matrix weights, Matrix fields, List<int[]> members, Matrix observed) {
    Matrix ctfs = weights.transposeTimes(fields);
    Matrix noise = weights.columnGram();
    Matrix whitening = Eigen.of(noise).above(1e-10).scaledVectors(value -> 1 / Math.sqrt(value));
    double[] powers =
        powers(whitening.transposeTimes(ctfs), whitening.transposeTimes(observed.times(whitening)));
    Matrix driven = ctfs.scaleColumns(source -> Math.sqrt(powers[source]));
    Matrix model = driven.rowGram();
    model.add(powers[ctfs.columns()], noise);
    int size = members.size();
    Matrix given =
        Matrix.of(
            size,
            size,
            (from, into) ->
                Arrays.stream(members.get(from))
                    .mapToDouble(source -> driven.get(into, source) * driven.get(into, source))
                    .sum());
    int[] origins =
        IntStream.range(0, size)
            .map(
                into ->
                    IntStream.range(0, size)
                        .reduce((a, b) -> given.get(b, into) > given.get(a, into) ? b : a)
                        .orElseThrow())
            .toArray();
    return new Leakage(
        normalised(ctfs.rowGram()),
        normalised(model),
        origins,
        IntStream.range(0, size)
            .mapToDouble(into -> given.get(origins[into], into) / model.get(into, into))
            .toArray());
  }

  /**
   * How much of each edge leakage alone would give: as mixing at lag zero, or as the ghost of the
   * edge between the two parcels that its ends mostly repeat.
   */
  Matrix explained(Measure measure, Matrix values) {
    return Matrix.of(
        values.rows(),
        values.rows(),
        (a, b) -> {
          int c = origins[a];
          int d = origins[b];
          boolean ghost =
              c != d && !(c == a && d == b) && !(c == b && d == a) && values.get(c, d) > 0;
          return Math.max(
              measure.underLeakage(correlation.get(a, b)),
              ghost ? values.get(c, d) * Math.sqrt(originShares[a] * originShares[b]) : 0);
        });
  }

  /** The least value of a strong edge. */
  public static double strongFrom(Matrix values) {
    double[] edges =
        IntStream.range(0, values.rows())
            .boxed()
            .flatMapToDouble(j -> Arrays.stream(values.column(j), 0, j))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return edges.length == 0
        ? Double.NaN
        : edges[edges.length - (int) Math.ceil(STRONG * edges.length)];
  }

  /**
   * Each source's power, and last the white noise's, towards the greatest likelihood of the
   * covariance: the fixed-point rule of sparse Bayesian learning (Wipf and Nagarajan), which is
   * damped by a root for the noise.
   */
  private static double[] powers(Matrix fields, Matrix covariance) {
    int count = fields.columns();
    double[] powers = new double[count + 1];
    double[] strengths =
        IntStream.range(0, count).mapToDouble(j -> fields.dot(j, fields, j)).toArray();
    Arrays.setAll(
        powers,
        j ->
            covariance.trace()
                / 2
                * (j == count
                    ? 1.0 / fields.rows()
                    : strengths[j] > 0 ? 1 / (count * strengths[j]) : 0));
    Matrix root = Eigen.of(covariance).apply(value -> Math.sqrt(Math.abs(value)));
    for (int round = 0; round < ROUNDS && covariance.trace() > 0; round++) {
      Eigen model = Eigen.of(fields.scaleColumns(j -> Math.sqrt(powers[j])).rowGram());
      double floor = Math.max(powers[count], 1e-10 * model.values()[0]);
      Matrix inverse = model.apply(value -> 1 / (Math.abs(value) + floor));
      Matrix filters = inverse.times(fields);
      Matrix passed = root.times(filters);
      for (int j = 0; j < count; j++) {
        powers[j] *= powers[j] > 0 ? passed.dot(j, passed, j) / filters.dot(j, fields, j) : 0;
      }
      powers[count] = floor * Math.sqrt(root.times(inverse).columnGram().trace() / inverse.trace());
    }
    return powers;
  }

  private static Matrix normalised(Matrix gram) {
    return Matrix.of(
        gram.rows(),
        gram.rows(),
        (i, j) ->
            Math.min(1, Math.abs(gram.get(i, j)) / Math.sqrt(gram.get(i, i) * gram.get(j, j))));
  }
}
