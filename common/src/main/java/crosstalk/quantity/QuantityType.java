package crosstalk.quantity;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that is known of a quantity before it has values. Code that writes, reads, tests or reports
 * quantities asks for these properties, and never for the name.
 *
 * @param name in tables and in the store's keys, such as {@code relative_power}
 * @param noun what is measured, such as "power"; a report gives each noun one section
 * @param title the name in words, with {@code %s} for the band, such as "relative %s power"
 * @param dimensions its axes beside the element
 */
public record QuantityType(
    String name,
    String noun,
    String title,
    Element element,
    List<Dimension> dimensions,
    Scale scale,
    Unit unit,
    List<Trait> traits,
    Storage storage)
    implements Serializable {
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether it is a band's power, neither as a share nor net of the scale. */
  public boolean isAbsolutePower() {
    return has(Trait.MEASURES_POWER) && !unit.equals(Unit.SHARE);
  }

  /** The dimensions on which a slice has labels. */
  public List<Dimension> keys() {
    return element == Element.PAIR
        ? Stream.concat(dimensions.stream(), Dimension.PAIR.stream()).toList()
        : dimensions;
  }

  /** The same quantity in other words. */
  public QuantityType worded(String otherNoun, String otherTitle) {
    return new QuantityType(
        name, otherNoun, otherTitle, element, dimensions, scale, unit, traits, storage);
  }

  /** A further column of this quantity's table, which is written beside it and is not tested. */
  public QuantityType annotation(String column, Unit unit) {
    return untested(
        element, dimensions, unit, new Storage(storage.table(), column, storage.files(), column));
  }

  /** A quantity that is written for users, and so needs neither words nor traits. */
  public static QuantityType untested(
      Element element, List<Dimension> dimensions, Unit unit, Storage storage) {
    String name = storage.column();
    return new QuantityType(
        name, name, name, element, dimensions, Scale.LINEAR, unit, List.of(), storage);
  }

  /** The labels that tell slices of one band and extraction apart, such as the measure. */
  public List<String> qualifiers(Coordinates at) {
    return dimensions.stream()
        .filter(one -> !Dimension.OF_SIGNALS.contains(one))
        .map(at::label)
        .toList();
  }

  /** As in "relative alpha power" or "alpha connectivity (wpli, mean)". */
  public String inWords(Coordinates at, boolean withExtraction) {
    List<String> qualifiers = new ArrayList<>(qualifiers(at));
    if (withExtraction && dimensions.contains(Dimension.EXTRACTION)) {
      qualifiers.add(at.label(Dimension.EXTRACTION));
    }
    String name = title.formatted(at.label(Dimension.BAND));
    return qualifiers.isEmpty() ? name : name + " (" + String.join(", ", qualifiers) + ")";
  }
}
