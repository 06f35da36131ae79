package crosstalk.rhythms;

import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;

/** A band of which one edge or both follow each person's own alpha peak. */
public record PeakBand(String name, Edge low, Edge high) implements Serializable {
  /** Where a person's own alpha is sought. A slower peak is theta. */
  public static final Band ALPHA = new Band("alpha", 6, 14);

  /** In hertz: the peak that checks assume before any has been measured. */
  public static final double USUAL_PEAK = 10;

  /** So many hertz above the peak if it follows it, and else above 0. */
  public record Edge(boolean follows, double hertz) implements Serializable {
    public double at(double peak) {
      return Math.round(1e6 * (follows ? peak + hertz : hertz)) / 1e6;
    }

    /** As the user types it. */
    @Override
    public String toString() {
      String number = Words.number(hertz);
      return !follows ? number : hertz == 0 ? "peak" : (hertz > 0 ? "peak+" : "peak") + number;
    }
  }

  /**
   * A person's peak, to a tenth of a hertz; NaN without one. It is that of the geometric mean of
   * their spectra, so that no recording counts more for being louder.
   *
   * @param spectra of each of their recordings, at the first multiples of {@link
   *     PowerSpectra#SPACING}
   */
  public static double peakOf(List<double[]> spectra, FitRange range) {
    int shared = spectra.stream().mapToInt(own -> own.length).min().orElseThrow();
    Matrix all = Matrix.ofColumns(shared, spectra);
    double[] mean = new double[shared];
    // A frequency that one recording lacks is missing, lest the mean have a step there.
    Arrays.setAll(mean, i -> StatUtils.geometricMean(all.rowRange(i, i + 1).data()));
    return SpectrumFit.of(PowerSpectra.frequencies(shared), mean, range)
        .dominant(ALPHA)
        .map(peak -> Math.round(10 * peak.frequency()) / 10.0)
        .orElse(Double.NaN);
  }

  public Band at(double peak) {
    return new Band(name, low.at(peak), high.at(peak));
  }

  /** The bands, with those of these names moved to a peak. */
  public static List<Band> moved(List<Band> bands, List<PeakBand> following, double peak) {
    Map<String, Band> own = new LinkedHashMap<>();
    bands.forEach(band -> own.put(band.name(), band));
    following.forEach(band -> own.put(band.name, band.at(peak)));
    return List.copyOf(own.values());
  }

  /** For messages. */
  public String described() {
    return name + " (" + limits() + " Hz)";
  }

  /** As in "peak-2:peak+2". */
  public String limits() {
    return low + ":" + high;
  }
}
