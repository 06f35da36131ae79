package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user said beforehand, as QUANTITY:BAND:REGION:DIRECTION.
 *
 * @param quantity a quantity's name, or a measure's for its edges
 * @param sides none for every parcel or edge alone, one for a mean, and two for a difference. Each
 *     has one region, or the two between which edges run
 * @param direction 1 for higher, −1 for lower, and 0 for either
 */
public record Expectation(String quantity, String band, List<List<String>> sides, int direction) {
  public static final String ANY = "*";

  private static final List<String> DIRECTIONS = List.of("lower", ANY, "higher");

  /** Refuses what is not of this form. Whether a run has it is for {@link #requireAmong}. */
  public static Expectation parse(String text) {
    List<String> parts = split(text, ":");
    if (parts.size() != 4 || parts.contains("")) {
      throw refusal(
          text,
          "is not of the form QUANTITY:BAND:REGION:DIRECTION",
          "Give all four, with * for any, as in power:alpha:occipital:lower.");
    }
    int direction = DIRECTIONS.indexOf(parts.get(3).toLowerCase(Locale.ROOT));
    if (direction < 0) {
      throw refusal(
          text, "has the direction " + Words.quote(parts.get(3)), "Give higher, lower or *.");
    }
    List<List<String>> sides = split(parts.get(2), "/").stream().map(s -> split(s, "~")).toList();
    if (sides.size() > 2
        || sides.stream().anyMatch(ends -> ends.size() > 2 || ends.contains(""))
        || sides.stream().distinct().count() < sides.size()) {
      throw refusal(
          text,
          "has the region " + Words.quote(parts.get(2)),
          "Give one region, two different ones as a/b for their difference, or a~b for the edges"
              + " between them.");
    }
    return new Expectation(
        parts.get(0).toLowerCase(Locale.ROOT),
        parts.get(1),
        parts.get(2).equals(ANY) ? List.of() : sides,
        direction - 1);
  }

  /** Refuses it unless it asks for something that a run with these will test. */
  public void requireAmong(List<QuantityType> types, List<String> measures, List<String> bands) {
    List<QuantityType> named =
        types.stream()
            .filter(type -> names(type, "") || measures.stream().anyMatch(one -> names(type, one)))
            .toList();
    if (named.isEmpty()) {
      Stream<String> all = Stream.concat(types.stream().map(QuantityType::name), measures.stream());
      throw refusal(
          "has the quantity " + Words.quote(quantity) + ", which this run does not test",
          "Give * or one of " + all.distinct().collect(Collectors.joining(", ")) + ".");
    }
    if (!band.equals(ANY) && named.stream().noneMatch(Expectation::hasBands)) {
      throw refusal("names a band, but " + quantity + " has none", "Give * for the band.");
    }
    if (!band.equals(ANY) && bands.stream().noneMatch(band::equalsIgnoreCase)) {
      throw refusal(
          "has the band " + Words.quote(band) + ", which this run does not have",
          "Give * or one of " + String.join(", ", bands) + ".");
    }
    if (named.stream().noneMatch(type -> suits(type.element()))) {
      throw named.stream().anyMatch(type -> type.element() == Element.PARCEL)
          ? refusal(
              "asks for edges, but " + quantity + " is of parcels", "Give a region without ~.")
          : refusal("names a region, but " + quantity + " has none", "Give * for the region.");
    }
  }

  boolean matches(Family family) {
    // The mean over the cortex is asked for as a region of the parcels' family.
    return !family.isPer(Element.CORTEX)
        && names(family.type(), family.measure())
        && (band.equals(ANY) || band.equalsIgnoreCase(family.band()))
        && suits(family.type().element());
  }

  /** The names of all its regions. */
  public List<String> regions() {
    return sides.stream().flatMap(List::stream).distinct().toList();
  }

  public String region() {
    return sides.isEmpty()
        ? ANY
        : sides.stream().map(ends -> String.join("~", ends)).collect(Collectors.joining("/"));
  }

  public String directionInWords() {
    return DIRECTIONS.get(direction + 1);
  }

  /** The cause continues a sentence that this expectation begins. */
  public InputException refusal(String cause, String remedy) {
    return refusal(toString(), cause, remedy);
  }

  @Override
  public String toString() {
    return String.join(":", quantity, band, region(), directionInWords());
  }

  /** A wildcard leaves out what only restates other quantities. */
  private boolean names(QuantityType type, String measure) {
    return quantity.equals(ANY)
        ? !type.has(Trait.SECONDARY) && !type.has(Trait.NET_OF_SCALE)
        : quantity.equals(type.name())
            || (type.element() == Element.EDGE && quantity.equals(measure));
  }

  private boolean suits(Element element) {
    return sides.isEmpty()
        || element == Element.EDGE
        || element == Element.PAIR
        || (element == Element.PARCEL && sides.stream().allMatch(ends -> ends.size() == 1));
  }

  private static boolean hasBands(QuantityType type) {
    return type.dimensions().contains(Dimension.BAND);
  }

  private static List<String> split(String text, String separator) {
    return Arrays.stream(text.split(separator, -1)).map(String::strip).toList();
  }

  private static InputException refusal(String text, String cause, String remedy) {
    return new InputException(Setting.EXPECT + " " + Words.quote(text) + " " + cause + ".", remedy);
  }
}
