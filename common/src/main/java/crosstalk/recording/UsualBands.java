package crosstalk.recording;

import crosstalk.fault.Words;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The field's usual bands, and which of them a recording can give. */
public final class UsualBands {
  /** Gamma ends at 40 Hz, so that its filter has closed at 50 Hz, before the mains. */
  public static final List<Band> ALL =
      List.of(
          new Band("delta", 1, 4),
          new Band("theta", 4, 8),
          new Band("alpha", 8, 13),
          new Band("beta", 13, 30),
          new Band("gamma", 30, 40));

  /** Under so many cycles an epoch says little about phase. */
  public static final int FEWEST_CYCLES = 5;

  /** The filter's slope reaches this far above a band, in parts of its upper edge. */
  private static final double SLOPE = 1.25;

  private UsualBands() {}

  /** What limits the bands that a recording can give. */
  public record Bandwidth(double rate, PassBand passed, double epochSeconds) {}

  /**
   * The bands that all these recordings, by name, can give.
   *
   * @param leftOut is told why each of the others is left out
   */
  public static List<Band> suiting(Map<String, Bandwidth> recordings, Consumer<String> leftOut) {
    List<Band> bands = new ArrayList<>();
    for (Band band : ALL) {
      List<String> obstacles = new ArrayList<>();
      recordings.forEach(
          (name, own) -> obstacle(band, own).ifPresent(why -> obstacles.add(name + " " + why)));
      if (obstacles.isEmpty()) {
        bands.add(band);
      } else {
        String more = ", and " + (obstacles.size() - 1) + " more cannot give it";
        leftOut.accept(
            Words.format(
                "The band %s is left out, as %s%s.",
                band.described(), obstacles.get(0), obstacles.size() > 1 ? more : ""));
      }
    }
    return bands;
  }

  /** Why a recording cannot give a band, in words that continue its name; empty if it can. */
  private static Optional<String> obstacle(Band band, Bandwidth recording) {
    PassBand passed = recording.passed;
    if (band.high() > passed.high()) {
      return Optional.of("was low-passed at " + Words.number(passed.high()) + " Hz");
    } else if (band.low() < passed.low()) {
      return Optional.of("was high-passed at " + Words.number(passed.low()) + " Hz");
    } else if (SLOPE * band.high() > recording.rate / 2) {
      return Optional.of("was sampled at " + Words.number(recording.rate) + " Hz");
    }
    // Whole samples round an epoch's length.
    if (recording.epochSeconds * band.low() < FEWEST_CYCLES - 0.05) {
      String seconds = Words.number(recording.epochSeconds);
      return Optional.of("has epochs of " + seconds + " s, under " + FEWEST_CYCLES + " cycles");
    }
    return Optional.empty();
  }
}
