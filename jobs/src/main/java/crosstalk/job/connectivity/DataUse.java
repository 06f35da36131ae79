package crosstalk.job.connectivity;

import crosstalk.cohort.RecordedChannels;
import crosstalk.inverse.Whitener;
import crosstalk.recording.screening.Account;
import java.util.List;
import java.util.Locale;

/**
 * What was used of a subject's recording.
 *
 * @param seconds in the recording, and then in an epoch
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
    List<String> warnings,
    List<Account> accounts) {
  int rank() {
    return ranks.stream().mapToInt(Whitener.Rank::used).sum();
  }

  /** Each second once, however many epochs hold it; in whole samples, so that equals are equal. */
  double usedSeconds() {
    return Math.round(accounts.get(0).secondsUsed() * rate) / rate;
  }

  boolean overlaps() {
    return usedSeconds() + 0.5 / rate < epochs * epochSeconds;
  }

  String noiseSource() {
    return noise.name().toLowerCase(Locale.ROOT);
  }
}
