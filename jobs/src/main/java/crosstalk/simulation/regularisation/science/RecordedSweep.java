package crosstalk.simulation.regularisation.science;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A subject's own recording, analysed at every SNR.
 *
 * @param estimates for each of the {@link #BANDS}, each network's
 */
public record RecordedSweep(
    double seconds, LocalisedComponents components, List<List<PowerSweep.Correlations>> estimates) {
  /** Those of Leone and others. */
  public static final List<Band> BANDS =
      List.of(AlphaNetwork.BAND, new Band("low-beta", 15, 26), new Band("high-beta", 26, 35));

  /** Band-passed signals are thinned, but to no less than this rate. */
  private static final double LEAST_RATE = 200;

  /** FastICA takes at most so many samples, evenly spread. */
  private static final int MOST_SAMPLES = 100_000;

  private static final int ROUNDS = 1000;

  /** Refuses and warns as {@code connectivity} does for the same bands and measure. */
  public static List<String> check(Recording recording, Epoching.Epochs epochs) {
    for (Band band : BANDS) {
      if (band.high() >= recording.rate() / 2) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "is sampled at %s Hz, too slowly for %s",
                Words.number(recording.rate()), band.described()),
            "Give the recording at its original rate, or leave out --recordings.");
      }
    }
    return new Analysis(
            BANDS,
            List.of(Extraction.CENTROID),
            List.of("blp-gcs"),
            new int[0],
            BandPass.Kind.FIR,
            false,
            1,
            EpochBlocks.WHOLE,
            GraphMeasures.ANNEALINGS,
            0)
        .check(recording, epochs);
  }

  /**
   * Reads the recording twice, a block at a time.
   *
   * @param channels the recording's channels that the head uses
   * @param networks each one's sources
   */
  public static RecordedSweep run(
      SweptHead head,
      InverseSweep sweep,
      List<int[]> networks,
      Recording recording,
      int[] channels,
      List<Span> epochs,
      int components,
      RandomGenerator random) {
    double rate = recording.rate();
    int length = epochs.get(0).length();
    int step = (int) Math.max(1, rate / LEAST_RATE);
    Sampling sampling = new Sampling(rate / step, (length + step - 1) / step, 1, false);
    List<List<PowerSweep>> power = new ArrayList<>();
    List<BandPass> filters = new ArrayList<>();
    for (Band band : BANDS) {
      power.add(
          networks.stream()
              .map(nodes -> new PowerSweep(head, sweep, nodes, band, sampling))
              .toList());
      filters.add(new BandPass(BandPass.Kind.FIR, band, rate));
    }
    // Drifts and the mains would take up components.
    Band broad = new Band("broadband", 1, Math.min(40, 0.4 * rate));
    filters.add(new BandPass(BandPass.Kind.FIR, broad, rate));
    EpochStream stream = new EpochStream(recording, channels, epochs, filters);
    Matrix whitening = head.spectrum().whitener().transpose();
    CovarianceSum covariance = new CovarianceSum(whitening.columns());
    stream.forEach(
        whitening,
        epoch -> {
          covariance.add(thinned(epoch.analytic(BANDS.size()).real(), step));
          for (int band = 0; band < BANDS.size(); band++) {
            Matrix passed = thinned(epoch.analytic(band).real(), step);
            power.get(band).forEach(network -> network.add(passed));
          }
        });
    FastIca ica = new FastIca(covariance.covariance(), components);
    FastIca.Components found =
        ica.separate(broadband(stream, whitening.times(ica.reduction())), ROUNDS, random);
    return new RecordedSweep(
        (double) length * epochs.size() / rate,
        LocalisedComponents.of(found, head, sweep, Points.of(List.of())),
        power.stream().map(band -> band.stream().map(PowerSweep::result).toList()).toList());
  }

  private static Matrix broadband(EpochStream stream, Matrix mixing) {
    int length = stream.epochs().get(0).length();
    int step = (int) Math.ceil((double) length * stream.epochs().size() / MOST_SAMPLES);
    List<Matrix> parts = new ArrayList<>();
    stream.forEach(mixing, epoch -> parts.add(thinned(epoch.analytic(BANDS.size()).real(), step)));
    int each = parts.get(0).rows();
    return Matrix.of(
        each * parts.size(), mixing.columns(), (t, j) -> parts.get(t / each).get(t % each, j));
  }

  private static Matrix thinned(Matrix signals, int step) {
    int kept = (signals.rows() + step - 1) / step;
    return step == 1
        ? signals
        : Matrix.of(kept, signals.columns(), (t, j) -> signals.get(t * step, j));
  }
}
