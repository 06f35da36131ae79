package crosstalk.connectivity.leakage;

import crosstalk.connectivity.measure.Measure;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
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
public record EdgeLeakage(
    Matrix crossTalk, Matrix correlation, int[] origins, double[] originShares) {
  /** The share of a network's edges that count as strong. */
  public static final double STRONG = 0.1;

  /** An edge is marked if leakage gives at least this share of its value. */
  public static final double ENOUGH = 0.5;

  private static final int ROUNDS = 20;

  /** Sources whose fields stay in the processor's cache together. */
  private static final int BLOCK = 512;

  /**
   * Fits the model.
   *
   * @param weights the parcels' filters, on whitened data
   * @param fields every source's whitened field
   * @param observed the covariance of the parcels' signals in the band
   */
  public static EdgeLeakage fit(
      Matrix weights, Matrix fields, List<int[]> members, Matrix observed) {
    Matrix ctfs = weights.transposeTimes(fields);
    Matrix noise = weights.columnGram();
    Matrix whitening = Eigen.of(noise).above(1e-10).scaledVectors(value -> 1 / Math.sqrt(value));
    double[] powers =
        powers(whitening.transposeTimes(ctfs), whitening.transposeTimes(observed.times(whitening)));
    Matrix driven = ctfs.scaleColumns(source -> Math.sqrt(powers[source]));
    Matrix model = driven.rowGram();
    model.add(powers[ctfs.columns()], noise);
    int size = members.size();
    int[] origins = new int[size];
    double[] most = new double[size];
    for (int from = 0; from < size; from++) {
      double[] given = new double[size];
      for (int source : members.get(from)) {
        for (int into = 0; into < size; into++) {
          given[into] += driven.get(into, source) * driven.get(into, source);
        }
      }
      for (int into = 0; into < size; into++) {
        if (from == 0 || given[into] > most[into]) {
          most[into] = given[into];
          origins[into] = from;
        }
      }
    }
    double[] shares =
        IntStream.range(0, size).mapToDouble(i -> most[i] / model.get(i, i)).toArray();
    return new EdgeLeakage(normalised(ctfs.rowGram()), normalised(model), origins, shares);
  }

  /**
   * How much of each edge leakage alone would give: as mixing at lag zero, or as the ghost of the
   * edge between the two parcels that its ends mostly repeat.
   */
  public Matrix explained(Measure measure, Matrix values) {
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
    double[] edges = values.aboveDiagonal().filter(Double::isFinite).sorted().toArray();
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
    double total = covariance.trace();
    double[] powers = new double[count + 1];
    for (int j = 0; j < count; j++) {
      double strength = fields.dot(j, fields, j);
      powers[j] = total / 2 * (strength > 0 ? 1 / (count * strength) : 0);
    }
    powers[count] = total / 2 * (1.0 / fields.rows());
    Matrix data = Eigen.of(covariance).apply(Math::abs);
    List<Span> spans = Span.cut(count, BLOCK);
    List<Matrix> blocks =
        spans.stream().map(span -> fields.columnRange(span.from(), span.to())).toList();
    for (int round = 0; round < ROUNDS && total > 0; round++) {
      Matrix gram = Matrix.zeros(fields.rows(), fields.rows());
      for (int b = 0; b < blocks.size(); b++) {
        int first = spans.get(b).from();
        gram.addRowGram(blocks.get(b).scaleColumns(j -> Math.sqrt(powers[first + j])));
      }
      Eigen model = Eigen.of(gram);
      double floor = Math.max(powers[count], 1e-10 * model.values()[0]);
      Matrix whitening = model.scaledVectors(value -> 1 / Math.sqrt(Math.abs(value) + floor));
      // Along these axes the model is white and the data are diagonal, so one product gives both.
      Eigen excess = Eigen.of(whitening.transposeTimes(data.times(whitening)));
      Matrix axes = whitening.times(excess.vectors()).transpose();
      double[] ratios = Arrays.stream(excess.values()).map(Math::abs).toArray();
      for (int b = 0; b < blocks.size(); b++) {
        Matrix along = axes.times(blocks.get(b));
        for (int j = 0, source = spans.get(b).from(); j < along.columns(); j++, source++) {
          powers[source] *= powers[source] > 0 ? meanAlong(along, j, j + 1, ratios) : 0;
        }
      }
      powers[count] = floor * Math.sqrt(meanAlong(axes, 0, axes.columns(), ratios));
    }
    return powers;
  }

  /** The mean of a value for each row, weighted by the squares of some columns' entries. */
  private static double meanAlong(Matrix matrix, int from, int to, double[] values) {
    double[] entries = matrix.data();
    double weighted = 0;
    double squares = 0;
    for (int start = from * values.length; start < to * values.length; start += values.length) {
      for (int i = 0; i < values.length; i++) {
        double square = entries[start + i] * entries[start + i];
        weighted += values[i] * square;
        squares += square;
      }
    }
    return weighted / squares;
  }

  private static Matrix normalised(Matrix gram) {
    return Matrix.of(
        gram.rows(),
        gram.rows(),
        (i, j) ->
            Math.min(1, Math.abs(gram.get(i, j)) / Math.sqrt(gram.get(i, i) * gram.get(j, j))));
  }
}
