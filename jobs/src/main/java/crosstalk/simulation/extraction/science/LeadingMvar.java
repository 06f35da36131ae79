package crosstalk.simulation.extraction.science;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.stat.StatUtils;

/**
 * An autoregressive model of order 5 for three signals: the first leads the second, and the third
 * is on its own.
 *
 * @param own a row per lag and a column per signal: the weight of its own past
 * @param lead for each lag, the weight of the first signal's past in the second
 */
public record LeadingMvar(Matrix own, double[] lead) {
  static final int ORDER = 5;

  private static final int MOST_TRIES = 20_000;
  private static final int BINS = 512;

  /** The sharpest pole forgets all but 1e-8 of its start in so many samples. */
  private static final int SETTLING = 1_000;

  private static final double SHARPEST = 0.98;

  /**
   * What a model must meet.
   *
   * @param share of each signal's power, the least that lies in the band
   * @param coherence that of the first two signals, as the mean over the band, exceeds this
   */
  public record Conditions(double rate, Band band, double share, double coherence) {}

  /** Draws until the conditions are met, or gives up. */
  public static LeadingMvar draw(Conditions conditions, RandomGenerator random) {
    Span band = conditions.band.bins(2 * BINS, conditions.rate);
    Matrix turns =
        Matrix.of(
            2 * ORDER,
            BINS + 1,
            (row, bin) -> {
              int lag = row / 2 + 1; // its real part, and in the next row its imaginary one
              return Math.cos(Math.PI * ((double) lag * bin / BINS + row % 2 / 2.0));
            });
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Matrix own = Matrix.zeros(ORDER, 3);
      for (int signal = 0; signal < 3; signal++) {
        own.setColumns(signal, stable(conditions, random));
      }
      double[] lead = new double[ORDER];
      Arrays.setAll(lead, lag -> random.nextGaussian(0, 0.2));
      LeadingMvar model = new LeadingMvar(own, lead);
      if (model.meets(conditions, band, turns)) {
        return model;
      }
    }
    throw new InputException(
        Words.format(
            "None of %,d stable MVAR models has %s of its power in %s and a coherence above %s.",
            MOST_TRIES,
            Words.number(conditions.share),
            conditions.band.described(),
            Words.number(conditions.coherence)),
        Words.format(
            "Lower %s or %s, or widen %s.",
            Setting.BAND_SHARE, Setting.LEAST_COHERENCE, Setting.BAND));
  }

  /** A column per signal, each of variance one. */
  public Matrix run(int samples, RandomGenerator random) {
    Matrix all = Matrix.zeros(SETTLING + samples, 3);
    for (int t = ORDER; t < all.rows(); t++) {
      for (int signal = 0; signal < 3; signal++) {
        double value = random.nextGaussian();
        for (int lag = 0; lag < ORDER; lag++) {
          value += own.get(lag, signal) * all.get(t - 1 - lag, signal);
          value += signal == 1 ? lead[lag] * all.get(t - 1 - lag, 0) : 0;
        }
        all.set(t, signal, value);
      }
    }
    Matrix kept = all.rowRange(SETTLING, all.rows());
    return kept.scaleColumns(j -> Math.sqrt(samples / kept.dot(j, kept, j)));
  }

  /**
   * Weights from five poles inside the unit circle, one pair of them in the band. Nothing feeds
   * back to the first signal, so these are the poles of the whole model too, and it is stable.
   */
  private static Matrix stable(Conditions conditions, RandomGenerator random) {
    double hertz = random.nextDouble(conditions.band.low(), conditions.band.high());
    double[] weights =
        new PolynomialFunction(new double[] {1, -random.nextDouble(-0.8, 0.8)})
            .multiply(pair(random.nextDouble(0.5, SHARPEST), 2 * Math.PI * hertz / conditions.rate))
            .multiply(pair(random.nextDouble(0.05, 0.8), random.nextDouble(Math.PI)))
            .getCoefficients();
    return Matrix.of(ORDER, 1, (lag, j) -> -weights[lag + 1]);
  }

  private static PolynomialFunction pair(double radius, double angle) {
    return new PolynomialFunction(new double[] {1, -2 * radius * Math.cos(angle), radius * radius});
  }

  /** By the model's own spectra, which need no data. */
  private boolean meets(Conditions conditions, Span band, Matrix turns) {
    double[] third = response(1, own.column(2), turns);
    Arrays.setAll(third, bin -> 1 / third[bin]);
    if (share(third, band) < conditions.share) {
      return false;
    }
    double[] first = response(1, own.column(0), turns);
    double[] second = response(1, own.column(1), turns);
    double[] passed = response(0, lead, turns);
    Arrays.setAll(first, bin -> 1 / first[bin]);
    Arrays.setAll(passed, bin -> passed[bin] * first[bin]);
    Arrays.setAll(second, bin -> (1 + passed[bin]) / second[bin]);
    double coherence =
        Arrays.stream(passed, band.from(), band.to())
            .map(power -> Math.sqrt(power / (1 + power)))
            .average()
            .orElse(0);
    return Math.min(share(first, band), share(second, band)) >= conditions.share
        && coherence > conditions.coherence;
  }

  private static double share(double[] spectrum, Span band) {
    return StatUtils.sum(spectrum, band.from(), band.length()) / StatUtils.sum(spectrum);
  }

  /** |constant − Σ weight e^(−iω lag)|² at each bin. */
  private static double[] response(double constant, double[] weights, Matrix turns) {
    double[] squares = new double[turns.columns()];
    for (int bin = 0; bin < squares.length; bin++) {
      double real = constant;
      double imaginary = 0;
      for (int lag = 0; lag < ORDER; lag++) {
        real -= weights[lag] * turns.get(2 * lag, bin);
        imaginary -= weights[lag] * turns.get(2 * lag + 1, bin);
      }
      squares[bin] = real * real + imaginary * imaginary;
    }
    return squares;
  }
}
