package crosstalk.group;

import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.rhythms.FitRange;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * How a quantity follows a small change of the spectrum: as a weighted sum of the changes in the
 * natural logarithm of power at some frequencies. Its traits tell.
 *
 * @param signed whether the sum gives its direction too
 */
record SpectralWeights(double[] hertz, double[] weights, boolean signed) {
  private static final int POINTS = 24;

  /** What a share is of. */
  private static final Band WHOLE = new Band("whole", 0.5, 48);

  /** The main peak's flanks, which set the line from which its height is taken. */
  private static final Band BELOW_PEAKS = new Band("below", 2, 6);

  private static final Band ABOVE_PEAKS = new Band("above", 14, 24);

  /** The hertz by which a broad peak moves when the line beneath it tilts by an exponent of one. */
  private static final double PEAK_SHIFT = 0.7;

  private static final double TO_LOG10 = 1 / Math.log(10);

  /**
   * The ways in which a quantity can follow; none if its traits do not say. Power that is set
   * against the whole spectrum goes with its own band, or against the whole.
   *
   * @param bands gives a band by its name
   * @param fitted the range of the aperiodic line
   */
  static List<SpectralWeights> of(Family family, Function<String, Band> bands, FitRange fitted) {
    SpectralWeights scale = mean(new Band("fitted", fitted.low(), fitted.high()));
    if (family.has(Trait.RAISED_BY_ARTEFACTS)) {
      SpectralWeights own = mean(bands.apply(family.band()));
      if (family.type().unit().equals(Unit.SHARE)) {
        return List.of(own, mean(WHOLE).times(-1));
      }
      return family.has(Trait.NET_OF_SCALE) ? List.of(own, scale.times(-1)) : List.of(own);
    } else if (family.has(Trait.BIASED_BY_POWER)) {
      return List.of(mean(bands.apply(family.band())).eitherWay());
    } else if (family.has(Trait.MEASURES_SCALE)) {
      return List.of(scale);
    } else if (family.has(Trait.MEASURES_TILT)) {
      return List.of(exponent(fitted));
    } else if (family.has(Trait.MEASURES_OFFSET)) {
      return List.of(lineAt(fitted, 1).times(TO_LOG10));
    } else if (family.has(Trait.MEASURES_PEAK_HEIGHT)) {
      return List.of(
          mean(ABOVE_PEAKS).times(TO_LOG10).eitherWay(),
          mean(BELOW_PEAKS).times(TO_LOG10 / 2).eitherWay());
    } else if (family.has(Trait.MEASURES_PEAK_FREQUENCY)) {
      return List.of(exponent(fitted).times(PEAK_SHIFT).eitherWay());
    }
    return List.of();
  }

  /** The quantity's change, given that of the spectrum. */
  double of(DoubleUnaryOperator change) {
    return IntStream.range(0, hertz.length)
        .mapToDouble(k -> weights[k] * change.applyAsDouble(hertz[k]))
        .sum();
  }

  /** For a change that may have either sign at each frequency. */
  SpectralWeights absolute() {
    return new SpectralWeights(hertz, Arrays.stream(weights).map(Math::abs).toArray(), false);
  }

  /** Each octave weighs the same, as it does in the power of a 1/f spectrum. */
  private static SpectralWeights mean(Band band) {
    double[] hertz = new double[POINTS];
    Arrays.setAll(hertz, k -> band.low() * Math.pow(band.high() / band.low(), (k + 0.5) / POINTS));
    double[] weights = new double[POINTS];
    Arrays.fill(weights, 1.0 / POINTS);
    return new SpectralWeights(hertz, weights, true);
  }

  /** The least-squares line through evenly spaced bins, on logarithmic axes, at a frequency. */
  private static SpectralWeights lineAt(FitRange fitted, double at) {
    double[] hertz = new double[POINTS];
    Arrays.setAll(hertz, k -> fitted.low() + (fitted.high() - fitted.low()) * k / (POINTS - 1));
    double[] logs = Arrays.stream(hertz).map(Math::log).toArray();
    double mean = StatUtils.mean(logs);
    double slope = (Math.log(at) - mean) / (POINTS * StatUtils.populationVariance(logs));
    double[] weights = Arrays.stream(logs).map(x -> 1.0 / POINTS + slope * (x - mean)).toArray();
    return new SpectralWeights(hertz, weights, true);
  }

  /** By how much that line falls as the frequency grows by a factor of e. */
  private static SpectralWeights exponent(FitRange fitted) {
    SpectralWeights first = lineAt(fitted, 1);
    double[] weights = MathArrays.ebeSubtract(first.weights, lineAt(fitted, Math.E).weights);
    return new SpectralWeights(first.hertz, weights, true);
  }

  private SpectralWeights times(double factor) {
    return new SpectralWeights(hertz, MathArrays.scale(factor, weights), signed);
  }

  private SpectralWeights eitherWay() {
    return new SpectralWeights(hertz, weights, false);
  }
}
