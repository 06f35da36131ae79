package crosstalk.connectivity.links;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;

/**
 * The Fourier coefficients of a recording's epochs in one band.
 *
 * @param epochs in the order of time, each with a row for each frequency
 */
public record BandEpochs(double[] hertz, List<Complex> epochs) {
  /** The share of an epoch that is tapered (Tukey). */
  private static final double TAPERED = 0.25;

  /**
   * Transforms each epoch once, for all bands.
   *
   * @param samples the length of an epoch
   * @param source hands over each epoch: a row for each sample, and a column for each of {@link
   *     LinkHead#mixing}'s
   */
  public static List<BandEpochs> gather(
      List<Band> bands, int samples, double rate, Consumer<Consumer<Matrix>> source) {
    List<Span> bins = bands.stream().map(band -> bins(band, samples, rate)).toList();
    List<BandEpochs> all = new ArrayList<>();
    for (Span span : bins) {
      double[] hertz = new double[span.length()];
      Arrays.setAll(hertz, k -> (span.from() + k) * rate / samples);
      all.add(new BandEpochs(hertz, new ArrayList<>()));
    }
    Span whole = new Span(0, bins.stream().mapToInt(Span::to).max().orElse(0));
    Fourier fourier = new Fourier(samples);
    double[] taper = new double[samples];
    for (int i = 0; i < samples; i++) {
      double inward = (Math.min(i, samples - 1 - i) + 0.5) / (TAPERED / 2 * samples);
      taper[i] = inward < 1 ? (1 - Math.cos(Math.PI * inward)) / 2 : 1;
    }
    source.accept(
        signals -> {
          Complex spectra = Complex.transform(tapered(signals, taper), fourier, whole);
          for (int b = 0; b < all.size(); b++) {
            Span span = bins.get(b);
            all.get(b).epochs.add(spectra.map(part -> part.rowRange(span.from(), span.to())));
          }
        });
    return all;
  }

  /**
   * An estimate of a search's peak memory: every band's coefficients, copies of one, and each
   * epoch's cross-spectrum.
   */
  public static long bytes(List<Band> bands, int samples, double rate, int rank, int epochs) {
    IntSummaryStatistics bins =
        bands.stream().mapToInt(band -> bins(band, samples, rate).length()).summaryStatistics();
    return (long) rank
        * epochs
        * (2L * Double.BYTES * (bins.getSum() + 2L * bins.getMax()) + (long) Float.BYTES * rank);
  }

  /** The band's frequency bins. Refuses a band that has none, or only bins without a phase. */
  public static Span bins(Band band, int samples, double rate) {
    Span within = band.bins(samples, rate);
    Span bins = new Span(within.from(), Math.min(within.to(), (samples + 1) / 2));
    if (bins.length() < 1) {
      throw new InputException(
          Words.format(
              "Epochs of %s s at %s Hz have no frequency in the band %s.",
              Words.number(samples / rate), Words.number(rate), band.described()),
          "Widen the band, or give a longer " + Setting.EPOCH_LENGTH + ".");
    }
    return bins;
  }

  /** Tapers each signal after removing its mean and trend, which would leak into every band. */
  private static Matrix tapered(Matrix signals, double[] taper) {
    int samples = taper.length;
    double middle = (samples - 1) / 2.0;
    Matrix tapered = Matrix.zeros(samples, signals.columns());
    for (int j = 0; j < signals.columns(); j++) {
      double mean = 0;
      double slope = 0;
      for (int i = 0; i < samples; i++) {
        mean += signals.get(i, j);
        slope += (i - middle) * signals.get(i, j);
      }
      mean /= samples;
      slope /= samples * ((double) samples * samples - 1) / 12;
      for (int i = 0; i < samples; i++) {
        tapered.set(i, j, taper[i] * (signals.get(i, j) - mean - slope * (i - middle)));
      }
    }
    return tapered;
  }
}
