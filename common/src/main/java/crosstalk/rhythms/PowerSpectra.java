package crosstalk.rhythms;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Power per hertz at several places, such as parcels or sensors.
 *
 * @param power a row for each frequency, and a column for each place; NaN is missing
 */
public record PowerSpectra(double[] hertz, Matrix power) {
  /** Between the frequencies, in hertz. The first is this too. */
  public static final double SPACING = 0.5;

  /** In hertz. It is below the mains, and all narrow lines up to it have been taken out. */
  public static final double HIGHEST = 48;

  public static final int MOST_FREQUENCIES = (int) (HIGHEST / SPACING);

  /** At the first multiples of {@link #SPACING}. */
  public static PowerSpectra of(Matrix power) {
    return new PowerSpectra(frequencies(power.rows()), power);
  }

  public static double[] frequencies(int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(bin -> bin * SPACING).toArray();
  }

  /**
   * Without the frequencies that a fit must not see: those near a line that was taken out, and
   * those that shorter windows than usual only interpolate.
   *
   * @param lines in hertz
   */
  public PowerSpectra resolved(double windowSeconds, double[] lines) {
    int every = (int) Math.round(1 / (SPACING * windowSeconds));
    boolean[] kept = new boolean[hertz.length];
    for (int i = every - 1; i < kept.length; i += every) {
      double own = hertz[i];
      kept[i] = Arrays.stream(lines).noneMatch(line -> Math.abs(line - own) < every * SPACING);
    }
    return new PowerSpectra(hertz, power.scaleRows(i -> kept[i] ? 1 : Double.NaN));
  }

  /** One for each place. */
  public List<SpectrumFit> fits(FitRange range) {
    return IntStream.range(0, power.columns())
        .mapToObj(place -> SpectrumFit.of(hertz, power.column(place), range))
        .toList();
  }

  /**
   * The geometric mean over the places that have power. Its shape does not depend on their units.
   */
  public double[] mean() {
    double[] mean = new double[hertz.length];
    for (int i = 0; i < mean.length; i++) {
      mean[i] =
          Math.exp(Finite.mean(Arrays.stream(power.rowRange(i, i + 1).data()).map(Math::log)));
    }
    return mean;
  }
}
