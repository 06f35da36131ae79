package crosstalk.job.activity;

import crosstalk.cohort.RecordedChannels;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.recording.PassBand;
import crosstalk.recording.screening.Account;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.rhythms.SpectrumFit;
import java.util.List;

/** What the store keeps of a subject. Nothing in it depends on the range of the fit. */
record SubjectSpectra(Outline outline, PowerSpectra parcels, PowerSpectra sensors) {
  /**
   * What the driver needs.
   *
   * @param sensors their names, in the order of their spectra
   * @param seconds that the epochs cover
   * @param passed by the header's filters, the sampling rate and the windows' length
   * @param cutOff see {@link FitRange#cutOff}
   * @param mean the parcels' {@link PowerSpectra#mean}
   */
  record Outline(
      List<String> sensors,
      int rank,
      RecordedChannels.Noise noise,
      double seconds,
      double windowSeconds,
      PassBand passed,
      double cutOff,
      double[] mean,
      List<String> warnings,
      List<Account> accounts,
      NuisanceMeasures nuisance) {}

  /** Each parcel's fit and each sensor's. */
  record Fits(List<SpectrumFit> parcels, List<SpectrumFit> sensors) {}

  Fits fits(FitRange range) {
    double[] lines = outline.accounts.get(0).removedLines();
    return new Fits(
        parcels.resolved(outline.windowSeconds, lines).fits(range),
        sensors.resolved(outline.windowSeconds, lines).fits(range));
  }
}
