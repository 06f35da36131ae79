package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every measure, by name. */
public final class Measures {
  private static final List<Measure> ALL =
      Stream.<Measure[]>of(
              PhaseLocking.values(),
              PhaseLag.values(),
              Coherence.values(),
              EnvelopeCorrelation.values(),
              BandLimitedPower.values(),
              AcrossEpochs.values(),
              PhaseSlope.values(),
              Interaction.values(),
              Granger.values())
          .flatMap(Arrays::stream)
          .map(Measure.class::cast)
          .toList();

  private Measures() {}

  /** Those of these names that are directed. */
  public static List<String> directed(List<String> names) {
    return ALL.stream()
        .filter(Measure::isDirected)
        .map(Measure::label)
        .filter(names::contains)
        .toList();
  }

  /** Whether these coordinates name a measure that is directed. */
  public static boolean isDirected(Coordinates at) {
    return !directed(List.of(at.label(Dimension.MEASURE))).isEmpty();
  }

  public static Measure named(String name) {
    for (Measure measure : ALL) {
      if (measure.label().equalsIgnoreCase(name)) {
        return measure;
      }
    }
    String labels = ALL.stream().map(Measure::label).collect(Collectors.joining(" "));
    throw new InputException(
        Setting.MEASURE + " is " + Words.quote(name) + ".", "Give any of " + labels + ".");
  }
}
