package crosstalk.simulation.hubs.science;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;

/**
 * What a {@link StarNetwork}'s sources give at the whitened sensors, per sample.
 *
 * @param waves the patches, while the waves last
 * @param baseline the patches before that
 * @param background all other sources, at a noise of one
 */
public record SensorPowers(double waves, double baseline, double background) {
  /** The amplitude while the waves last, over that in the baseline. */
  public double snr(double noise) {
    double others = noise * noise * background;
    return Math.sqrt((waves + others) / (baseline + others));
  }

  /** The noise level that gives this ratio, which must be above one. */
  public double noiseFor(double snr) {
    if (snr >= snr(0)) {
      throw new InputException(
          Words.format(
              "%s is %s, but on one head the patches reach only %.2f with no other noise.",
              Setting.SENSOR_SNR, Words.number(snr), snr(0)),
          "Lower it, or give larger patches.");
    }
    return Math.sqrt((waves - snr * snr * baseline) / (snr * snr - 1) / background);
  }
}
