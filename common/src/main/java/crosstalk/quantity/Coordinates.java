package crosstalk.quantity;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** A label on each of some dimensions, such as the band alpha and the measure wpli. */
public record Coordinates(Map<Dimension, String> labels) implements Serializable {
  public static final Coordinates NONE = new Coordinates(Map.of());

  public Coordinates with(Dimension dimension, String label) {
    Map<Dimension, String> more = new HashMap<>(labels);
    more.put(dimension, label);
    return new Coordinates(more);
  }

  /** Empty for a dimension that is not among these. */
  public String label(Dimension dimension) {
    return labels.getOrDefault(dimension, "");
  }

  /** Whether the labels are equal on every dimension that both have. */
  public boolean agreesWith(Coordinates other) {
    return labels.keySet().stream()
        .filter(other.labels::containsKey)
        .allMatch(dimension -> label(dimension).equals(other.label(dimension)));
  }
}
