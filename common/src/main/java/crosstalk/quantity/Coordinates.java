package crosstalk.quantity;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A label on each of some dimensions, such as the band alpha and the measure wpli. */
public record Coordinates(List<Dimension> dimensions, List<String> labels) implements Serializable {
  public static final Coordinates NONE = new Coordinates(List.of(), List.of());

  /** With one more dimension, or with another label on one of these. */
  public Coordinates with(Dimension dimension, String label) {
    List<Dimension> all =
        Stream.concat(dimensions.stream(), Stream.of(dimension)).distinct().toList();
    return new Coordinates(
        all, all.stream().map(one -> one.equals(dimension) ? label : label(one)).toList());
  }

  /** The labels on these dimensions alone, in their order. */
  public Coordinates on(List<Dimension> some) {
    return new Coordinates(some, some.stream().map(this::label).toList());
  }

  /** Empty for a dimension that is not among these. */
  public String label(Dimension dimension) {
    int index = dimensions.indexOf(dimension);
    return index < 0 ? "" : labels.get(index);
  }

  /** Whether the labels are equal on every dimension that both have. */
  public boolean agreesWith(Coordinates other) {
    return dimensions.stream()
        .filter(other.dimensions::contains)
        .allMatch(dimension -> label(dimension).equals(other.label(dimension)));
  }

  /** The labels as they stand in the name of a file. */
  public String stem() {
    return String.join("_", labels);
  }
}
