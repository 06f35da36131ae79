package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Roster.Row;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values of a column of categories. Letter case, stray spaces and the way in which a number is
 * written do not count. Each value goes by its commonest spelling.
 */
public final class Levels {
  /** A column with more values holds identifiers, which are often only a letter apart. */
  private static final int MOST_COMPARED = 100;

  /** A slip is so many times rarer than the value that was meant. */
  private static final int RARER = 3;

  private final String source;
  private final String column;
  private final Map<String, Level> levels = new TreeMap<>();

  private record Level(String key, String name, List<Row> rows, Set<String> people) {}

  /** Takes the column by its exact name. */
  public Levels(Roster roster, String column) {
    source = roster.source();
    this.column = column;
    Map<String, List<Row>> byKey =
        roster.rows().stream().collect(Collectors.groupingBy(row -> key(row.cell(column))));
    byKey.remove("");
    for (Map.Entry<String, List<Row>> level : byKey.entrySet()) {
      List<Row> rows = level.getValue();
      String name = commonest(rows.stream().map(row -> row.cell(column)).toList());
      Set<String> people = rows.stream().map(roster::person).collect(Collectors.toSet());
      levels.put(level.getKey(), new Level(level.getKey(), name, rows, people));
    }
  }

  /** A text without its letter case and stray spaces. */
  public static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replaceAll("\\p{Cf}", "")
        .replaceAll("\\s+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** Gives any text the commonest of these spellings that fold alike, or leaves it as it is. */
  public static UnaryOperator<String> oneSpelling(Stream<String> spellings) {
    Map<String, String> usual =
        spellings.collect(
            Collectors.groupingBy(
                Levels::folded,
                Collectors.collectingAndThen(Collectors.toList(), Levels::commonest)));
    return text -> usual.getOrDefault(folded(text), text);
  }

  /** A tie goes to the first in the alphabet. */
  private static String commonest(List<String> spellings) {
    return spellings.stream()
        .distinct()
        .min(
            Comparator.<String>comparingInt(one -> -Collections.frequency(spellings, one))
                .thenComparing(Comparator.naturalOrder()))
        .orElseThrow();
  }

  /** The value in a row; empty if its cell is. */
  public String of(Row row) {
    Level level = levels.get(key(row.cell(column)));
    return level == null ? "" : level.name;
  }

  /**
   * All but those that stand for a missing one: numbers by their size, and words by the alphabet.
   */
  List<String> names() {
    return levels.values().stream()
        .filter(level -> !level.rows.get(0).lacks(column))
        .map(Level::name)
        .sorted(Comparator.comparingDouble(name -> Roster.number(name).orElse(Double.MAX_VALUE)))
        .toList();
  }

  /** How many have a value. */
  int people(String value) {
    return Objects.requireNonNull(levels.get(key(value))).people.size();
  }

  /** The value that the user means. */
  String named(String asked) {
    Level level = levels.get(key(asked));
    if (level == null) {
      List<String> names = levels.values().stream().map(Level::name).toList();
      throw InputException.in(
          source,
          "has no recording whose " + Words.quote(column) + " is " + Words.quote(asked),
          names.isEmpty()
              ? "Fill that column, which is empty."
              : "Its values are " + Roster.listed(names) + ".");
    }
    return level.name;
  }

  /** Refuses any two values that are probably spellings of one. */
  public void refuseMisspellings() {
    if (levels.size() <= MOST_COMPARED) {
      refuse(level -> true, (level, other) -> level.key.compareTo(other.key) < 0);
    }
  }

  /** Refuses a misspelling of one of these. Two values that the user named count as different. */
  void refuseMisspellingsOf(Collection<String> named) {
    refuse(level -> named.contains(level.name), (level, other) -> !named.contains(other.name));
  }

  /** Says which spellings were taken for another, if any were. */
  Optional<String> note() {
    List<String> merged = new ArrayList<>();
    for (Level level : levels.values()) {
      Set<String> spellings = new TreeSet<>();
      level.rows.stream()
          .filter(row -> !row.lacks(column))
          .forEach(row -> spellings.add(row.cell(column)));
      spellings.remove(level.name);
      spellings.forEach(cell -> merged.add(Words.quote(cell) + " for " + Words.quote(level.name)));
    }
    return merged.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "The column %s has values in several spellings, which count as one: %s.",
                Words.quote(column), String.join(", ", merged)));
  }

  /** Compares each checked level with its partners. */
  private void refuse(Predicate<Level> checked, BiPredicate<Level, Level> partners) {
    List<String> suspects = new ArrayList<>();
    for (Level level : levels.values().stream().filter(checked).toList()) {
      for (Level other : levels.values()) {
        if (partners.test(level, other) && areSpellingsOfOne(level, other)) {
          suspects.add(placed(level) + " and " + placed(other));
        }
      }
    }
    if (!suspects.isEmpty()) {
      throw InputException.in(
          source,
          Words.format(
              "seems to spell one value of %s in two ways: %s",
              Words.quote(column), String.join("; ", suspects)),
          "Spell each value in one way, in the table of participants or the cohort table. If the"
              + " two do differ, give them names that are less alike.");
    }
  }

  private boolean areSpellingsOfOne(Level a, Level b) {
    if (a.rows.get(0).lacks(column) || b.rows.get(0).lacks(column)) {
      return false;
    }
    if (LevelSpellings.areSynonyms(a.name, b.name)) {
      return !isCode(a) && !isCode(b);
    }
    int fewer = Math.min(a.people.size(), b.people.size());
    int more = Math.max(a.people.size(), b.people.size());
    // If most people have recordings of both values, these are two conditions.
    boolean conditions = 2 * a.people.stream().filter(b.people::contains).count() > more;
    return !conditions
        && !isCode(a)
        && !isCode(b)
        && LevelSpellings.resemble(
            a.name, b.name, RARER * fewer <= more || (fewer == 1 && more > 1));
  }

  /** Whether it is one of the letters A, B, C and so on, which then abbreviate nothing. */
  private boolean isCode(Level level) {
    return level.key.matches("[a-z]")
        && IntStream.rangeClosed('a', Math.max('b', level.key.charAt(0)))
            .allMatch(letter -> levels.containsKey(Character.toString(letter)));
  }

  private static String placed(Level level) {
    List<String> subjects = level.rows.stream().map(Row::subject).toList();
    return Words.quote(level.name) + " (in " + Words.some(subjects) + ")";
  }

  public static String key(String spelling) {
    String text = folded(spelling);
    return Roster.number(text).isPresent()
        ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
        : text;
  }
}
