package crosstalk.workstore;

import static java.util.stream.Collectors.joining;

import crosstalk.filesystem.Fingerprint;
import java.io.Serializable;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * All that an entry depends on: its kind and version, its schema, settings with their schemas, and
 * files. Equal recipes give equal entries, so a recipe's hash is the key. A schema that is as it
 * was in {@link FormatOne} goes unsaid, which keeps that format's keys while they are true.
 */
public record Recipe(String kind, List<Ingredient> ingredients) implements Serializable {
  /** A key cannot be read back, so this log is the only way from an entry to its recipe. */
  private static final Logger LOG = Logger.getLogger(Recipe.class.getName());

  static final String ENTRY = "the entry";
  private static final String VERSION = "the version";

  private static final String SCHEMA = "the schema of ";

  /** A setting and its value, or a file and the fingerprint of its content. */
  public record Ingredient(String name, String value) implements Serializable {}

  /**
   * The first version of a kind.
   *
   * @param entry what is stored; for numbered cases, one case's result
   */
  public static Recipe of(String kind, Class<? extends Record> entry) {
    return new Recipe(FormatOne.label(kind), List.of()).shaped(ENTRY, entry);
  }

  /** The next version. The reason ends the log's "computing, as ...". Keep the earlier calls. */
  public Recipe raised(String reason) {
    return add(VERSION, reason);
  }

  /** With a whole record, or with a text, number, truth value, constant or a list of those. */
  public Recipe with(String name, Object value) {
    return value instanceof Record
        ? shaped(name, value.getClass()).add(name, content(value, value.getClass()))
        : add(name, plain(value));
  }

  /**
   * With every component of a record, so that the log can say which changed: {@code noiseRank} as
   * {@code --noise-rank}.
   *
   * @param names for components whose flag has another name; one named "" is left out
   */
  public Recipe withEach(Record settings, Map<String, String> names) {
    Recipe recipe = shaped("the settings", settings.getClass());
    Map<String, String> values = new LinkedHashMap<>();
    for (RecordComponent part : settings.getClass().getRecordComponents()) {
      String flag = "--" + part.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
      String name = names.getOrDefault(part.getName(), flag);
      if (!name.isEmpty()) {
        Object value = RecordCodec.get(part, settings);
        Type type = part.getGenericType();
        if (value instanceof Record && part.getType().getRecordComponents().length == 1) {
          RecordComponent only = part.getType().getRecordComponents()[0];
          value = RecordCodec.get(only, value);
          type = only.getGenericType();
        }

        values.merge(
            name, isPlain(value) ? plain(value) : content(value, type), (a, b) -> a + " " + b);
      }
    }
    for (Map.Entry<String, String> value : values.entrySet()) {
      recipe = recipe.add(value.getKey(), value.getValue());
    }
    return recipe;
  }

  public String key() {
    String key = Fingerprint.of(RecordCodec.toBytes(this));
    LOG.log(Level.FINE, "{0} is the key of {1}", new Object[] {key, this});
    return key;
  }

  /** This recipe in its earlier versions, newest first, and last as format 1 had it. */
  Stream<Recipe> earlier() {
    List<Ingredient> versions =
        ingredients.stream().filter(part -> part.name.equals(VERSION)).toList();
    Stream.Builder<Recipe> all = Stream.builder();
    for (int kept = versions.size() - 1; kept >= 0; kept--) {
      all.add(without(versions.subList(kept, versions.size())::contains));
    }
    return all.add(without(part -> versions.contains(part) || part.name.startsWith(SCHEMA)))
        .build();
  }

  private Recipe without(Predicate<Ingredient> unwanted) {
    return new Recipe(kind, ingredients.stream().filter(unwanted.negate()).toList());
  }

  /** The reasons of the versions since an earlier recipe, or else which ingredients changed. */
  String changesFrom(Recipe earlier) {
    String reasons = new Recipe(kind, notIn(earlier).toList()).reasons();
    String names =
        Stream.concat(notIn(earlier), earlier.notIn(this))
            .map(Ingredient::name)
            .distinct()
            .collect(joining(", "));
    return !reasons.isEmpty()
        ? reasons
        : names.isEmpty() ? "its stored entry is gone" : names + " changed";
  }

  /** Why each version was raised. */
  String reasons() {
    return ingredients.stream()
        .filter(part -> part.name.equals(VERSION))
        .map(Ingredient::value)
        .collect(joining(", and "));
  }

  private Stream<Ingredient> notIn(Recipe other) {
    return ingredients.stream().filter(part -> !other.ingredients.contains(part));
  }

  private Recipe shaped(String part, Type type) {
    String schema = Schema.of(type);
    return FormatOne.had(kind, part, schema) ? this : add(SCHEMA + part, Fingerprint.of(schema));
  }

  private Recipe add(String name, String value) {
    return new Recipe(
        kind, Stream.concat(ingredients.stream(), Stream.of(new Ingredient(name, value))).toList());
  }

  private static String content(Object value, Type type) {
    return Fingerprint.of(RecordCodec.toBytes(value, type));
  }

  /**
   * Whether its text is fit for a key. That of other values has class names or addresses, or is
   * incomplete.
   */
  private static boolean isPlain(Object value) {
    return value instanceof List<?> list
        ? list.stream().allMatch(Recipe::isPlain)
        : value instanceof String
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof Enum;
  }

  private static String plain(Object value) {
    if (!isPlain(value)) {
      throw new IllegalArgumentException("Put a " + value.getClass() + " in a record for a key");
    }
    return value.toString();
  }
}
