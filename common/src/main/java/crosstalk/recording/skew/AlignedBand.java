package crosstalk.recording.skew;

import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import java.util.Arrays;

/**
 * One band's cross-spectrum R + iA, once given delays are undone. Sources that reach the sensors
 * without a lag leave A at zero, and small delays T make it ω (RT − TR). So the delays are fitted
 * to A by least squares, after whitening by R, which is the likelihood of a Gaussian to first
 * order.
 */
final class AlignedBand {
  /** The share of the mean power that is added to each channel, so that R has an inverse. */
  private static final double LOADING = 1e-3;

  /** Patterns are ignored by giving them this many times all the power there is. */
  private static final double IGNORED = 1e4;

  /** Under a Hann window, two neighbouring coefficients are worth one independent one. */
  private static final double INDEPENDENT = 0.5;

  private static final int POWER_ITERATIONS = 30;

  private final double samples;
  private final double meanSquareRadians;
  private final Matrix real;
  private final Matrix inverse;

  /** R⁻¹R, which is the identity but for what is ignored or loaded. */
  private final Matrix kept;

  /** What the earlier and the later windows add to R⁻¹A, each frequency weighted by its radians. */
  private final Matrix early;

  private final Matrix late;

  /**
   * How much lagged coupling there is, as a χ² less what chance gives.
   *
   * @param rest the same without the strongest lagged pair of patterns, which is all that one wave
   *     or one link can fill
   */
  record Lag(double all, double rest) {}

  /**
   * Undoes the delays.
   *
   * @param ignored a column of length one for each pattern that is to say nothing
   */
  AlignedBand(PhaseExcerpt.Coefficients band, double[] delays, Matrix ignored) {
    int size = delays.length;
    int columns = band.real().columns();
    double[] radians = band.radians();
    Matrix cos = Matrix.of(size, radians.length, (i, k) -> Math.cos(radians[k] * delays[i]));
    Matrix sin = Matrix.of(size, radians.length, (i, k) -> Math.sin(radians[k] * delays[i]));
    real = Matrix.zeros(size, size);
    Matrix[] halves = new Matrix[2];
    for (int half = 0; half < 2; half++) {
      Matrix a = band.real().columnRange(half * columns / 2, (half + 1) * columns / 2);
      Matrix b = band.imaginary().columnRange(half * columns / 2, (half + 1) * columns / 2);
      Matrix weighted = Matrix.zeros(size, a.columns());
      for (int column = 0; column < a.columns(); column++) {
        int k = (half * columns / 2 + column) % radians.length;
        for (int i = 0; i < size; i++) {
          double x = a.get(i, column);
          double y = b.get(i, column);
          a.set(i, column, x * cos.get(i, k) - y * sin.get(i, k));
          b.set(i, column, x * sin.get(i, k) + y * cos.get(i, k));
          weighted.set(i, column, radians[k] * b.get(i, column));
        }
      }
      real.add(1, a.rowGram());
      real.add(1, b.rowGram());
      Matrix product = weighted.timesTranspose(a);
      halves[half] = product.minus(product.transpose());
    }
    samples = INDEPENDENT * columns;
    meanSquareRadians = Arrays.stream(radians).map(w -> w * w).average().orElseThrow();
    Matrix loaded = real.columnRange(0, size);
    loaded.add(LOADING * real.trace() / size, Matrix.identity(size));
    if (ignored.columns() > 0) {
      loaded.add(IGNORED * real.trace(), ignored.rowGram());
    }
    inverse = Lu.inPlace(loaded).solve(Matrix.identity(size));
    kept = inverse.times(real);
    early = inverse.times(halves[0]);
    late = inverse.times(halves[1]);
  }

  /** Of a change to the delays. */
  DelayLikelihood likelihood() {
    return new DelayLikelihood(information(), score());
  }

  private Matrix score() {
    Matrix rows = whole().transpose();
    return Matrix.of(real.rows(), 1, (i, j) -> -2 * samples * rows.dot(i, kept, i));
  }

  /** Fisher's information on the delays: 2N ω² (R⁻¹ ∘ R − I), if nothing is ignored or loaded. */
  private Matrix information() {
    Matrix seen = real.times(kept);
    double factor = 2 * samples * meanSquareRadians;
    return Matrix.of(
        real.rows(),
        real.rows(),
        (i, j) -> factor * (inverse.get(i, j) * seen.get(i, j) - kept.get(i, j) * kept.get(j, i)));
  }

  /** Chance is left out by multiplying the two halves, which share only what is really there. */
  Lag lag() {
    double factor = samples / meanSquareRadians;
    Matrix rows = early.transpose();
    double traceOfProduct = 0;
    for (int i = 0; i < rows.columns(); i++) {
      traceOfProduct += rows.dot(i, late, i);
    }
    double shared = -4 * factor * traceOfProduct;
    return new Lag(shared, shared - 2 * factor * largestSquare(whole()));
  }

  private Matrix whole() {
    return Matrix.of(real.rows(), real.rows(), (i, j) -> early.get(i, j) + late.get(i, j));
  }

  /** The eigenvalues of R⁻¹A are ±iσ, with σ a lagged coherence. This is the largest σ². */
  private static double largestSquare(Matrix whitened) {
    Matrix vector = Matrix.of(whitened.rows(), 1, (i, j) -> Math.sin(1.0 + i * i));
    double growth = 0;
    for (int round = 0; round < POWER_ITERATIONS; round++) {
      double norm = Math.sqrt(vector.dot(0, vector, 0));
      if (norm == 0) {
        return 0;
      }
      vector = whitened.times(whitened.times(vector.scaleColumns(j -> 1 / norm)));
      growth = Math.sqrt(vector.dot(0, vector, 0));
    }
    return growth;
  }
}
