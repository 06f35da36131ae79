package crosstalk.store;

import crosstalk.storage.Fingerprint;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that an entry depends on. Equal recipes give equal entries, so a recipe's hash is the key.
 *
 * @param kind what is made, with the version of its method and layout, such as {@code subject-1}
 */
public record Recipe(String kind, List<Ingredient> ingredients) implements Serializable {
  /** A setting and its value, or a file and the fingerprint of its content. */
  public record Ingredient(String name, String value) implements Serializable {}

  public static Recipe of(String kind) {
    return new Recipe(kind, List.of());
  }

  public Recipe with(String name, Object value) {
    return new Recipe(
        kind,
        Stream.concat(ingredients.stream(), Stream.of(new Ingredient(name, value.toString())))
            .toList());
  }

  /** With the fingerprint of a large value. */
  public Recipe withContent(String name, Record value) {
    return with(name, Fingerprint.of(RecordCodec.toBytes(value)));
  }

  public String key() {
    return Fingerprint.of(RecordCodec.toBytes(this));
  }

  /** The names of the ingredients that an earlier recipe had otherwise, or not at all. */
  List<String> changesFrom(Recipe earlier) {
    return ingredients.stream()
        .filter(ingredient -> !earlier.ingredients.contains(ingredient))
        .map(Ingredient::name)
        .toList();
  }
}
