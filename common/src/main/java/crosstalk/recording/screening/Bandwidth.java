package crosstalk.recording.screening;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Compares the bands that are asked for with the pass band in a recording's header. */
public final class Bandwidth {
  private Bandwidth() {}

  /**
   * A warning, to follow the file's name, for each band of which the channels keep less than half.
   *
   * @throws InputException if they keep nothing of a band
   */
  public static List<String> check(Recording recording, int[] channels, List<Band> bands) {
    List<String> warnings = new ArrayList<>();
    for (Band band : bands) {
      if (band.high() >= recording.rate() / 2) {
        continue; // the sampling rate is the cause, and has its own message
      }
      if (Arrays.stream(channels).anyMatch(i -> kept(recording, i, band) <= 0)) {
        throw InputException.in(
            recording.name(),
            describe(recording, channels, band, 0)
                + ", so it has nothing in the band "
                + band.described(),
            "Choose a band that it has, or give the recording as it was before that filter.");
      } else if (Arrays.stream(channels).anyMatch(i -> kept(recording, i, band) <= 0.5)) {
        warnings.add(
            describe(recording, channels, band, 0.5)
                + ", which leaves little of the band "
                + band.described());
      }
    }
    return warnings;
  }

  private static double kept(Recording recording, int channel, Band band) {
    PassBand left =
        recording.acquisition(channel).band().and(new PassBand(band.low(), band.high()));
    return (left.high() - left.low()) / (band.high() - band.low());
  }

  private static String describe(Recording recording, int[] channels, Band band, double most) {
    int[] poor = Arrays.stream(channels).filter(i -> kept(recording, i, band) <= most).toArray();
    PassBand passed = recording.acquisition(poor[0]).band();
    return Words.format(
        "was %s at %s Hz%s, as its header says",
        passed.high() < band.high() ? "low-passed" : "high-passed",
        Words.number(passed.high() < band.high() ? passed.high() : passed.low()),
        poor.length == channels.length ? "" : " in " + Words.some(recording.names(poor)));
  }
}
