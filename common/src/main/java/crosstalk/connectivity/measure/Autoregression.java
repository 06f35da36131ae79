package crosstalk.connectivity.measure;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The model Σ B_k x(t − k) = e(t) of a few signals, with B_0 = I.
 *
 * @param polynomial B_0, B_1 and so on, side by side
 * @param innovations the covariance of e
 */
record Autoregression(Matrix polynomial, Matrix innovations) {
  /** Signals of unit variance are linearly dependent if a mixture of them has less than this. */
  private static final double VANISHING = 1e-10;

  /**
   * Solves the Yule-Walker equations, as time runs and with time reversed. One matrix serves both,
   * since the same samples predict the one after them and the one before.
   *
   * @param lagged the correlations of x(t + k) with x(t), for k from 0
   * @return no model if the signals are linearly dependent
   */
  static List<Autoregression> forwardAndReversed(List<Matrix> lagged) {
    if (isSingular(lagged.get(0))) {
      return List.of();
    }
    int size = lagged.get(0).rows();
    int order = lagged.size() - 1;
    // Block k is the correlation of x(t + order − k) with x(t), for k up to twice the order.
    Matrix strip = Matrix.zeros((2 * order + 1) * size, size);
    for (int k = 0; k <= order; k++) {
      strip.setRows((order - k) * size, lagged.get(k));
      strip.setRows((order + k) * size, lagged.get(k).transpose());
    }
    IntFunction<Matrix> withPast =
        lag -> strip.rowRange((order + 1 - lag) * size, (2 * order + 1 - lag) * size);
    Matrix past = Matrix.zeros(order * size, order * size);
    for (int lag = 1; lag <= order; lag++) {
      past.setColumns((lag - 1) * size, withPast.apply(lag));
    }
    Lu factored = Lu.inPlace(past);
    List<Autoregression> models = new ArrayList<>();
    for (int lag : new int[] {0, order + 1}) {
      Matrix wanted = withPast.apply(lag);
      Matrix weights = factored.solve(wanted);
      Matrix polynomial = Matrix.zeros(size, (order + 1) * size);
      polynomial.setColumns(0, Matrix.identity(size));
      for (int k = 1; k <= order; k++) {
        int from = (Math.abs(lag - k) - 1) * size;
        polynomial.setColumns(k * size, Matrix.of(size, size, (i, j) -> -weights.get(from + j, i)));
      }
      models.add(
          new Autoregression(polynomial, lagged.get(0).minus(wanted.transposeTimes(weights))));
    }
    return models.stream().anyMatch(model -> isSingular(model.innovations)) ? List.of() : models;
  }

  /**
   * Geweke's causality from some of the signals to the rest, as the mean over frequencies. With the
   * innovations made white, and the receivers' own kept clear of the senders', it is ln det of BᴴB
   * over the senders' columns, less the same of those columns' senders' rows alone.
   *
   * @param waves a row per lag; for each frequency a column of cosines, and one of sines
   */
  double causality(Span senders, Span receivers, Matrix waves) {
    int size = innovations.rows();
    int count = senders.length();
    int[] columns =
        IntStream.range(0, count * waves.rows())
            .map(at -> at / count * size + senders.from() + at % count)
            .toArray();
    Matrix sending = polynomial.pick(IntStream.range(0, size).toArray(), columns);
    Matrix response =
        new Matrix(size * count, waves.rows(), whitener(senders, receivers).times(sending).data())
            .times(waves);
    double sum = 0;
    for (int bin = 0; bin < waves.columns(); bin += 2) {
      sum +=
          Math.log(
              volume(response, bin, count, 0) / volume(response, bin, count, receivers.length()));
    }
    return 2 * sum / waves.columns();
  }

  /** The receivers' rows come first. */
  private Matrix whitener(Span senders, Span receivers) {
    Matrix all = Matrix.identity(innovations.rows());
    Matrix first = white(all.rowRange(receivers.from(), receivers.to()));
    Matrix own = all.rowRange(senders.from(), senders.to());
    Matrix whitener = Matrix.zeros(all.rows(), all.rows());
    whitener.setRows(0, first);
    whitener.setRows(
        first.rows(), white(own.minus(own.times(innovations).timesTranspose(first).times(first))));
    return whitener;
  }

  private Matrix white(Matrix rows) {
    return SmallEigen.power(rows.times(innovations).timesTranspose(rows), -0.5, 0).times(rows);
  }

  /**
   * The determinant of XᴴX, by Gram and Schmidt. X has so many columns, laid end to end in one
   * column of the response and with their imaginary parts in the next, and lacks their first rows.
   */
  private static double volume(Matrix response, int bin, int count, int firstRow) {
    double[] re = response.column(bin);
    double[] im = response.column(bin + 1);
    int rows = re.length / count;
    double volume = 1;
    for (int j = 0; j < count; j++) {
      double squares = 0;
      for (int a = j * rows + firstRow; a < (j + 1) * rows; a++) {
        squares += re[a] * re[a] + im[a] * im[a];
      }
      volume *= squares;
      for (int later = rows; later < (count - j) * rows; later += rows) {
        double real = 0;
        double imaginary = 0;
        for (int a = j * rows + firstRow; a < (j + 1) * rows; a++) {
          real += re[a] * re[a + later] + im[a] * im[a + later];
          imaginary += re[a] * im[a + later] - im[a] * re[a + later];
        }
        for (int a = j * rows + firstRow; a < (j + 1) * rows; a++) {
          re[a + later] -= (real * re[a] - imaginary * im[a]) / squares;
          im[a + later] -= (real * im[a] + imaginary * re[a]) / squares;
        }
      }
    }
    return volume;
  }

  private static boolean isSingular(Matrix covariance) {
    return !(Eigen.valuesOf(covariance)[covariance.rows() - 1] > VANISHING);
  }
}
