package crosstalk.simulation.extraction.science;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.List;

/**
 * The settings of the extraction study.
 *
 * @param step the band-passed signals keep one sample in so many
 * @param radius of a patch, in metres
 * @param patchCoherence of a patch's sources with its centre
 * @param signalToNoise the patches' power over the brain noise's, at the whitened sensors
 */
public record ExtractionDesign(
    LeadingMvar.Conditions signals,
    int samples,
    int step,
    double radius,
    double patchCoherence,
    double signalToNoise) {
  public static final List<String> MEASURES = List.of("plv", "ciplv");

  public static final List<Extraction> EXTRACTIONS =
      List.of(Extraction.MEAN, Extraction.PCA, Extraction.MEAN_AFTER, Extraction.MAX_AFTER);

  public ExtractionDesign {
    Band band = signals.band();
    if (band.high() >= signals.rate() / 2 / step) {
      throw new InputException(
          Words.format(
              "The band %s reaches the Nyquist frequency, which is %s Hz after %s %d.",
              band.described(), Words.number(signals.rate() / 2 / step), Setting.DECIMATION, step),
          "Lower " + Setting.DECIMATION + " or the band's upper edge.");
    }
    int least = 2 * new BandPass(BandPass.Kind.FIR, band, signals.rate()).margin();
    if (samples < least) {
      throw new InputException(
          Words.format(
              "%s is %d, too few for the filter of %s.",
              Setting.SAMPLES, samples, band.described()),
          "Give at least " + least + ".");
    }
  }
}
