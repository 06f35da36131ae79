package crosstalk.recording;

import crosstalk.fault.Words;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
   * The bands that all these recordings, by name, can give, each as far as they pass it alike.
   *
   * @param changed is told why each of the others is left out, and which are narrowed
   */
  public static List<Band> suiting(
      Map<String, Bandwidth> recordings, CommonBand common, Consumer<String> changed) {
    List<Band> bands = new ArrayList<>();
    List<String> unlike = new ArrayList<>();
    List<String> narrowed = new ArrayList<>();
    for (Band usual : ALL) {
      Optional<Band> alike = common.narrow(usual);
      if (alike.isEmpty()) {
        unlike.add(usual.name());
      } else if (isGiven(alike.get(), recordings, common.odd(), changed)) {
        bands.add(alike.get());
        if (common.cuts(usual)) {
          narrowed.add(usual.name() + " is narrowed to " + alike.get().range());
        }
      }
    }
    if (!unlike.isEmpty()) {
      narrowed.add(Words.list(unlike) + (unlike.size() > 1 ? " are" : " is") + " left out");
    }
    if (!narrowed.isEmpty()) {
      changed.accept("As the recordings' filters differ, " + String.join(", and ", narrowed) + ".");
    }
    return bands;
  }

  private static boolean isGiven(
      Band band, Map<String, Bandwidth> recordings, List<String> odd, Consumer<String> leftOut) {
    Map<String, String> obstacles = new LinkedHashMap<>();
    recordings.forEach(
        (name, own) ->
            obstacle(band, own, odd.contains(name))
                .ifPresent(why -> obstacles.put(name, name + " " + why)));
    if (!obstacles.isEmpty()) {
      leftOut.accept(
          Words.format(
              "The band %s is left out, as %s%s.%s",
              band.described(),
              obstacles.values().iterator().next(),
              obstacles.size() > 1
                  ? ", and " + (obstacles.size() - 1) + " more cannot give it"
                  : "",
              odd.containsAll(obstacles.keySet())
                  ? " To have it, remove "
                      + Words.some(obstacles.keySet())
                      + " from the table of recordings."
                  : ""));
    }
    return obstacles.isEmpty();
  }

  /**
   * Why a recording cannot give a band, in words that continue its name; empty if it can. The odd
   * one costs the cohort a band only if it has nothing of it.
   */
  private static Optional<String> obstacle(Band band, Bandwidth recording, boolean isOdd) {
    PassBand passed = recording.passed;
    if (isOdd ? band.low() >= passed.high() : band.high() > passed.high()) {
      return Optional.of("was low-passed at " + Words.number(passed.high()) + " Hz");
    } else if (isOdd ? band.high() <= passed.low() : band.low() < passed.low()) {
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
