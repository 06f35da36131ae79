package crosstalk.recording.cleaning;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.SensorType;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Arithmetic on {@link ConcatenatedSignals} signals: a row for each channel, and a column for each
 * sample.
 */
final class Traces {
  /** No half second weighs more in a covariance than one of this many times the usual spread. */
  private static final double LOUDEST = 2;

  private Traces() {}

  /** At each sample, the mean from one offset to another. The ends go on as they are. */
  static Matrix mean(Matrix signals, int first, int last) {
    int rows = signals.rows();
    int end = signals.columns() - 1;
    Matrix means = Matrix.zeros(rows, signals.columns());
    double[] into = means.data();
    double[] data = signals.data();
    double share = 1.0 / (last - first + 1);
    for (int t = 0; t <= end; t++) {
      for (int offset = first; offset <= last; offset++) {
        int from = rows * Math.max(0, Math.min(end, t + offset));
        for (int i = 0; i < rows; i++) {
          into[rows * t + i] += share * data[from + i];
        }
      }
    }
    return means;
  }

  /** At each sample, the mean from one offset to another after it, less the same before it. */
  static Matrix rise(Matrix signals, int first, int last) {
    Matrix rise = mean(signals, first, last);
    rise.add(-1, mean(signals, -last, -first));
    return rise;
  }

  /** From about 6 to 15 Hz, where the eyes add little between their jumps. */
  static Matrix quick(Matrix signals) {
    return mean(signals, -1, 1).minus(mean(signals, -5, 5));
  }

  /** For each sample: 0 if it is left out, and under 1 in a loud half second. */
  static double[] weights(Matrix signals, BitSet out) {
    List<Span> spans = Span.cut(signals.columns(), ConcatenatedSignals.RATE / 2);
    double[] powers = new double[spans.size()];
    for (int k = 0; k < powers.length; k++) {
      IntStream kept =
          IntStream.range(spans.get(k).from(), spans.get(k).to()).filter(t -> !out.get(t));
      powers[k] = kept.mapToDouble(t -> signals.dot(t, signals, t)).average().orElse(0);
    }
    int[] alive = IntStream.range(0, powers.length).filter(k -> powers[k] > 0).toArray();
    double most = LOUDEST * LOUDEST * Robust.median(alive, k -> powers[k]);
    double[] weights = new double[signals.columns()];
    for (int k : alive) {
      for (int t = spans.get(k).from(); t < spans.get(k).to(); t++) {
        weights[t] = out.get(t) ? 0 : Math.sqrt(Math.min(1, most / powers[k]));
      }
    }
    return weights;
  }

  /** The covariance of the samples that are not left out, with loud half seconds turned down. */
  static Matrix covariance(Matrix signals, BitSet out) {
    return covariance(signals, weights(signals, out), out);
  }

  /** The covariance of the weighted samples that are not left out. */
  static Matrix covariance(Matrix signals, double[] weights, BitSet out) {
    Matrix sum = Matrix.zeros(signals.rows(), signals.rows());
    for (Span span : Span.cut(signals.columns(), 10 * ConcatenatedSignals.RATE)) {
      sum.addRowGram(
          signals
              .columnRange(span.from(), span.to())
              .scaleColumns(t -> out.get(span.from() + t) ? 0 : weights[span.from() + t]));
    }
    long count =
        IntStream.range(0, weights.length).filter(t -> weights[t] > 0 && !out.get(t)).count();
    return sum.scaleColumns(j -> 1.0 / Math.max(1, count));
  }

  /**
   * The inverse of a covariance, after this share of its mean variance is added in every direction.
   */
  static Matrix inverse(Matrix covariance, double loading) {
    double added = Math.max(Double.MIN_NORMAL, loading * covariance.trace() / covariance.rows());
    return Eigen.of(covariance).apply(value -> 1 / (Math.max(0, value) + added));
  }

  /** The robust standard deviation of one signal, but for some samples. */
  static double deviation(double[] trace, BitSet out) {
    IntStream kept = IntStream.range(0, trace.length).filter(t -> !out.get(t));
    return Robust.deviation(kept.mapToDouble(t -> trace[t]));
  }

  /** The absolute correlation of two signals about zero, over the samples that are not left out. */
  static double correlation(double[] one, double[] other, BitSet out) {
    double[] sums = new double[3];
    for (int t = out.nextClearBit(0); t < one.length; t = out.nextClearBit(t + 1)) {
      sums[0] += one[t] * other[t];
      sums[1] += one[t] * one[t];
      sums[2] += other[t] * other[t];
    }
    return sums[0] == 0 ? 0 : Math.abs(sums[0]) / Math.sqrt(sums[1] * sums[2]);
  }

  /** Electrodes less their mean, as the inverse has them. Other sensors stay as they are. */
  static Matrix asUsed(Matrix columns, SensorType type) {
    return type == SensorType.EEG && columns.rows() > 0 ? columns.centredColumns() : columns;
  }

  /** With each column scaled to length one. */
  static Matrix unit(Matrix columns) {
    return columns.scaleColumns(j -> 1 / Math.sqrt(columns.dot(j, columns, j)));
  }

  /** The length of a single column. */
  static double length(Matrix column) {
    return Math.sqrt(column.dot(0, column, 0));
  }
}
