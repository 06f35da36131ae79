package crosstalk.simulation.hubs.science;

import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.signal.Band;
import crosstalk.signal.Multitaper;
import crosstalk.simulation.science.DirectEstimate;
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
          "Lower " + Setting.BAND + ", or raise " + Setting.RATE + ".");
    }
    if (signal < Multitaper.FEWEST_SAMPLES || band.bins(baseline + signal, rate).length() == 0) {
      throw new InputException(
          "The epochs are too short to hold a frequency bin of " + band.described() + ".",
          "Raise " + Setting.DURATION + ", or widen " + Setting.BAND + ".");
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
