package crosstalk.signal;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.function.UnaryOperator;

/** A complex matrix: analytic signals or spectra, one to a column. */
public record Complex(Matrix real, Matrix imaginary) {
  public static Complex zeros(int rows, int columns) {
    return new Complex(Matrix.zeros(rows, columns), Matrix.zeros(rows, columns));
  }

  /** The bins of each column's transform. */
  public static Complex transform(Matrix signals, Fourier fourier, Span bins) {
    Complex spectra = zeros(bins.length(), signals.columns());
    for (int j = 0; j < signals.columns(); j++) {
      double[] spectrum = fourier.forward(signals.column(j));
      for (int i = 0; i < bins.length(); i++) {
        spectra.real.set(i, j, spectrum[2 * (bins.from() + i)]);
        spectra.imaginary.set(i, j, spectrum[2 * (bins.from() + i) + 1]);
      }
    }
    return spectra;
  }

  public int rows() {
    return real.rows();
  }

  public int columns() {
    return real.columns();
  }

  public Complex map(UnaryOperator<Matrix> linear) {
    return new Complex(linear.apply(real), linear.apply(imaginary));
  }

  public Matrix sizes() {
    Matrix sizes = Matrix.zeros(rows(), columns());
    for (int at = 0; at < sizes.data().length; at++) {
      sizes.data()[at] =
          Math.sqrt(
              real.data()[at] * real.data()[at] + imaginary.data()[at] * imaginary.data()[at]);
    }
    return sizes;
  }

  /** Each entry divided by its modulus; a zero stays zero. */
  public Complex unit() {
    double[] sizes = sizes().data();
    Complex unit = zeros(rows(), columns());
    for (int at = 0; at < sizes.length; at++) {
      double scale = sizes[at] > 0 ? 1 / sizes[at] : 0;
      unit.real.data()[at] = scale * real.data()[at];
      unit.imaginary.data()[at] = scale * imaginary.data()[at];
    }
    return unit;
  }

  /** Adds Σ x conj(y), over the rows, for each column of x and each of y. */
  public void addCross(Complex x, Complex y) {
    real.add(1, x.real.transposeTimes(y.real));
    real.add(1, x.imaginary.transposeTimes(y.imaginary));
    imaginary.add(1, x.imaginary.transposeTimes(y.real));
    imaginary.add(-1, x.real.transposeTimes(y.imaginary));
  }

  /** Adds Σ x conj(x), in half the work of {@link #addCross}. */
  public void addOwnCross(Complex x) {
    real.add(1, x.real.columnGram());
    real.add(1, x.imaginary.columnGram());
    Matrix mixed = x.imaginary.transposeTimes(x.real);
    imaginary.add(1, mixed);
    imaginary.add(-1, mixed.transpose());
  }
}
