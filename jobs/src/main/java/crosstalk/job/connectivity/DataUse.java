package crosstalk.job.connectivity;

import crosstalk.cohort.RecordedChannels;
import crosstalk.inverse.Whitener;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.recording.screening.Account;
import crosstalk.run.recorded.AmountUsed;
import crosstalk.run.recorded.Estimation;
import java.util.List;
import java.util.Locale;

/**
 * What was used of a subject's recording.
 *
 * @param seconds the length of the whole recording
 * @param blocks 0 if it is too short for one
 */
record DataUse(
    int channels,
    List<Whitener.Rank> ranks,
    List<String> bad,
    RecordedChannels.Noise noise,
    double rate,
    double seconds,
    double epochSeconds,
    int epochs,
    int droppedEpochs,
    int blocks,
    List<String> warnings,
    List<Account> accounts,
    NuisanceMeasures nuisance) {
  int rank() {
    return ranks.stream().mapToInt(Whitener.Rank::used).sum();
  }

  /**
   * The time that the epochs cover, with overlaps counted once. It is rounded to whole samples, so
   * that equal amounts compare as equal.
   */
  double usedSeconds() {
    return Math.round(accounts.get(0).secondsUsed() * rate) / rate;
  }

  AmountUsed amount(Estimation estimation, double blockSeconds) {
    return new AmountUsed(
        estimation.epochs() == 0 ? Double.POSITIVE_INFINITY : usedSeconds(),
        epochSeconds,
        blockSeconds);
  }

  boolean overlaps() {
    return usedSeconds() + 0.5 / rate < epochs * epochSeconds;
  }

  String noiseSource() {
    return noise.name().toLowerCase(Locale.ROOT);
  }
}
