package crosstalk.simulation;

import crosstalk.connectivity.DirectEstimate;
import crosstalk.fault.InputException;
import crosstalk.measure.Measures;
import crosstalk.measure.Sampling;
import crosstalk.signal.Band;
import crosstalk.signal.Multitaper;
import java.io.Serializable;
import java.util.List;

/**
 * How a {@link StarNetwork} is recorded and analysed.
 *
 * @param rate in hertz
 * @param baseline the samples before the waves begin
 * @param signal the samples that hold the waves
 */
public record StarEpochs(int count, double rate, int baseline, int signal, Band band)
    implements Serializable {
  /** The measures, by name. */
  public static final List<String> MEASURES = List.of("coh", "imcoh");

  public StarEpochs {
    if (band.high() >= rate / 2) {
      throw new InputException(
          "The band " + band.described() + " reaches the Nyquist frequency.",
          "Lower --band, or raise --rate.");
    }
    if (signal < Multitaper.FEWEST_SAMPLES || band.bins(baseline + signal, rate).length() == 0) {
      throw new InputException(
          "The epochs are too short to hold a frequency bin of " + band.described() + ".",
          "Raise --duration, or widen --band.");
    }
  }

  /** With adaptive weights, on whole epochs. */
  public DirectEstimate estimate() {
    return new DirectEstimate(
        new Sampling(rate, baseline + signal, 1, true),
        band,
        MEASURES.stream().map(Measures::named).toList());
  }
}
