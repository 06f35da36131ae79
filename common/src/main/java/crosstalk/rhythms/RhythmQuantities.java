package crosstalk.rhythms;

import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The quantities that the fit gives of each parcel's spectrum. */
public final class RhythmQuantities {
  public static final String TABLE = "rhythms";

  /** In log10 of power at 1 Hz, so a gain and a tilt both move it, and it adds no third change. */
  public static final QuantityType OFFSET =
      type("offset", "aperiodic offset", Unit.ARBITRARY, Trait.MEASURES_OFFSET, Trait.SECONDARY);

  public static final QuantityType EXPONENT =
      type("exponent", "aperiodic exponent", Unit.NONE, Trait.MEASURES_TILT);

  /** Of the {@link SpectrumFit#dominant} rhythm, and missing without one. */
  public static final QuantityType PEAK_FREQUENCY =
      type("peak_frequency", "peak frequency", Unit.HERTZ, Trait.MEASURES_PEAK_FREQUENCY);

  /** Of the same, in log10 of power above the background. */
  public static final QuantityType PEAK_HEIGHT =
      type("peak_height", "peak height", Unit.NONE, Trait.MEASURES_PEAK_HEIGHT);

  /** How each is read from a fit, in the order of the table's columns. */
  public static final List<Reading> READINGS =
      List.of(
          new Reading(OFFSET, SpectrumFit::offset),
          new Reading(EXPONENT, SpectrumFit::exponent),
          new Reading(PEAK_FREQUENCY, SpectrumFit::peakFrequency),
          new Reading(PEAK_HEIGHT, SpectrumFit::peakHeight));

  public static final List<QuantityType> ALL = READINGS.stream().map(Reading::type).toList();

  /** A quantity, and its value in a fit. */
  public record Reading(QuantityType type, ToDoubleFunction<SpectrumFit> value) {}

  private RhythmQuantities() {}

  private static QuantityType type(String name, String noun, Unit unit, Trait... traits) {
    return new QuantityType(
        name,
        noun,
        noun,
        Element.PARCEL,
        List.of(),
        Scale.LINEAR,
        unit,
        Stream.concat(Stream.of(Trait.SPREAD_BY_LEAKAGE), Stream.of(traits)).toList(),
        new Storage(TABLE, name));
  }
}
