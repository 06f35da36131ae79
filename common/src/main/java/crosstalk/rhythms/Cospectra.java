package crosstalk.rhythms;

import crosstalk.fault.Limits;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The real part of the cross-spectral density of some signals, by Welch's method. It gives the
 * spectrum of any mixture of them, so thousands of sources cost little more than the sensors do.
 */
public final class Cospectra {
  /** The windows whose products are formed at once. */
  private static final int BATCH = 16;

  private final double rate;
  private final double[] taper;
  private final Fourier fourier;

  /** For each frequency, the sum of the products. */
  private final List<Matrix> sums = new ArrayList<>();

  /** For each frequency: a row for each signal, and two columns for each window of a batch. */
  private final List<Matrix> batch = new ArrayList<>();

  private int windows;

  private Cospectra(int signals, double rate, int length) {
    this.rate = rate;
    taper = new double[length];
    Arrays.setAll(taper, t -> Math.pow(Math.sin(Math.PI * t / length), 2));
    fourier = new Fourier(usualLength(rate));
    int bins = Math.min(PowerSpectra.MOST_FREQUENCIES, fourier.bins() - 2);
    for (int bin = 0; bin < bins; bin++) {
      sums.add(Matrix.zeros(signals, signals));
      batch.add(Matrix.zeros(signals, 2 * BATCH));
    }
  }

  /**
   * Passes once over a stream of {@link #windows}.
   *
   * @param mixing a row for each of the stream's channels, and a column for each signal
   */
  public static Cospectra of(EpochStream windows, Matrix mixing) {
    long signals = mixing.columns();
    Limits.checkMemory(
        windows.recording().name(),
        signals * signals * PowerSpectra.MOST_FREQUENCIES * Double.BYTES);
    Cospectra all =
        new Cospectra(
            mixing.columns(), windows.recording().rate(), windows.epochs().get(0).length());
    windows.forEach(mixing, window -> all.add(window.raw()));
    all.addBatch();
    return all;
  }

  /**
   * Spreads windows evenly over each stretch that epochs cover without a break, so that they
   * overlap by about half or more. They last 2 s, or as long as an epoch if that is less.
   */
  public static List<Span> windows(Recording recording, List<Span> epochs) {
    int length = Math.min(epochs.get(0).length(), usualLength(recording.rate()));
    Set<Integer> breaks = recording.segments().stream().map(Span::from).collect(Collectors.toSet());
    List<Span> windows = new ArrayList<>();
    for (int next = 0; next < epochs.size(); ) {
      int from = epochs.get(next).from();
      int to = epochs.get(next++).to();
      while (next < epochs.size() && epochs.get(next).from() <= to && !breaks.contains(to)) {
        to = epochs.get(next++).to();
      }
      long room = (long) to - from - length;
      long steps = (long) Math.ceil(2.0 * room / length - 0.01);
      for (int k = 0; k <= steps; k++) {
        windows.add(new Span(0, length).shifted(from + (int) (k * room / Math.max(1, steps))));
      }
    }
    return windows;
  }

  /**
   * What a recording's stated filters, its sampling rate and windows of this length let through.
   */
  public static PassBand passed(Recording recording, double windowSeconds) {
    return recording.passBand().and(new PassBand(1 / windowSeconds, recording.rate() / 2));
  }

  /** Those of the signals themselves. */
  public PowerSpectra ofSignals() {
    int signals = sums.isEmpty() ? 0 : sums.get(0).rows();
    double scale = scale();
    return PowerSpectra.of(
        Matrix.of(sums.size(), signals, (bin, j) -> scale * sums.get(bin).get(j, j)));
  }

  /**
   * For each parcel, the mean of its sources' spectra. Unlike the spectrum of their mean, it loses
   * nothing to sources of opposite sign. A parcel without a source has NaN.
   *
   * @param whitener a row for each dimension, and a column for each signal
   * @param filters a row for each dimension, and a column for each source
   * @param members each parcel's sources
   */
  public PowerSpectra ofParcels(Matrix whitener, Matrix filters, List<int[]> members) {
    Matrix power = Matrix.missing(sums.size(), members.size());
    int[] dimensions = IntStream.range(0, filters.rows()).toArray();
    for (int parcel = 0; parcel < members.size(); parcel++) {
      int[] sources = members.get(parcel);
      if (sources.length > 0) {
        double[] gram = whitener.transposeTimes(filters.pick(dimensions, sources)).rowGram().data();
        Matrix weights = new Matrix(gram.length, 1, gram);
        double scale = scale() / sources.length;
        for (int bin = 0; bin < sums.size(); bin++) {
          Matrix products = new Matrix(gram.length, 1, sums.get(bin).data());
          power.set(bin, parcel, scale * weights.dot(0, products, 0));
        }
      }
    }
    return PowerSpectra.of(power);
  }

  /** A transform of so many samples has the spectra's frequencies, to within rounding. */
  private static int usualLength(double rate) {
    return (int) Math.max(2, Math.round(rate / PowerSpectra.SPACING));
  }

  private void add(Matrix window) {
    Matrix tapered = window.centredColumns().scaleRows(t -> taper[t]);
    int column = 2 * (windows % BATCH);
    for (int signal = 0; signal < tapered.columns(); signal++) {
      double[] transform = fourier.forward(tapered.column(signal));
      for (int bin = 0; bin < batch.size(); bin++) {
        batch.get(bin).set(signal, column, transform[2 * bin + 2]);
        batch.get(bin).set(signal, column + 1, transform[2 * bin + 3]);
      }
    }
    if (++windows % BATCH == 0) {
      addBatch();
    }
  }

  private void addBatch() {
    for (int bin = 0; bin < batch.size(); bin++) {
      sums.get(bin).addRowGram(batch.get(bin));
      Arrays.fill(batch.get(bin).data(), 0);
    }
  }

  /** From sums of products to a one-sided density. */
  private double scale() {
    return 2 / (rate * windows * Arrays.stream(taper).map(weight -> weight * weight).sum());
  }
}
