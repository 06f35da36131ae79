package crosstalk.quantity;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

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
    Set<Trait> traits)
    implements Serializable {
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** As in "relative alpha power" or "alpha connectivity (wpli, mean)". */
  public String inWords(Coordinates at, boolean withExtraction) {
    List<String> qualifiers = new ArrayList<>();
    for (Dimension dimension : dimensions) {
      if (!dimension.equals(Dimension.BAND) && !dimension.equals(Dimension.EXTRACTION)) {
        qualifiers.add(at.label(dimension));
      }
    }
    if (withExtraction && dimensions.contains(Dimension.EXTRACTION)) {
      qualifiers.add(at.label(Dimension.EXTRACTION));
    }
    String name = title.formatted(at.label(Dimension.BAND));
    return qualifiers.isEmpty() ? name : name + " (" + String.join(", ", qualifiers) + ")";
  }
}
