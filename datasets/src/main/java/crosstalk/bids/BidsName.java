package crosstalk.bids;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A name such as {@code sub-01_task-rest_eeg.edf}.
 *
 * @param entities in the name's order, by their short keys
 * @param extension from the first dot on
 */
public record BidsName(Map<String, String> entities, String suffix, String extension) {
  /** Empty unless the name is pairs of a key and a value, and then a suffix. */
  public static Optional<BidsName> of(String fileName) {
    int dot = fileName.indexOf('.', fileName.lastIndexOf('_') + 1);
    String[] parts = (dot < 0 ? fileName : fileName.substring(0, dot)).split("_", -1);
    Map<String, String> entities = new LinkedHashMap<>();
    for (int i = 0; i < parts.length - 1; i++) {
      String[] pair = parts[i].split("-", 2);
      if (pair.length < 2 || !pair[0].matches("[a-z]+") || pair[1].isEmpty()) {
        return Optional.empty();
      }
      entities.put(pair[0], pair[1]);
    }
    return Optional.of(parts[parts.length - 1])
        .filter(suffix -> suffix.matches("[A-Za-z0-9]+"))
        .map(suffix -> new BidsName(entities, suffix, dot < 0 ? "" : fileName.substring(dot)));
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(entities.get(key));
  }

  public boolean has(String key, String value) {
    return value.equals(entities.get(key));
  }

  /** Whether the other name has each of this one's entities, apart from those that are free. */
  public boolean appliesTo(BidsName other, Set<String> free) {
    return entities.keySet().stream()
        .allMatch(key -> free.contains(key) || value(key).equals(other.value(key)));
  }

  /** An index is a number, with or without zeros in front; a label is text. */
  private Optional<String> value(String key) {
    return get(key).map(text -> key.matches("run|split") ? text.replaceFirst("^0+", "") : text);
  }
}
