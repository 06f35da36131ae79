package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Roster.Row;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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

  private record Level(String name, List<Row> rows, Set<String> people) {}

  /** Takes the column by its exact name. */
  public Levels(Roster roster, String column) {
    source = roster.source();
    this.column = column;
    roster.rows().stream()
        .filter(row -> !key(row.cell(column)).isEmpty())
        .collect(Collectors.groupingBy(row -> key(row.cell(column))))
        .forEach(
            (key, rows) ->
                levels.put(
                    key,
                    new Level(
                        commonest(rows.stream().map(row -> row.cell(column)).toList()),
                        rows,
                        rows.stream().map(roster::person).collect(Collectors.toSet()))));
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
    return find(row.cell(column)).orElse("");
  }

  /** The value that the user means. */
  String named(String asked) {
    return find(asked)
        .orElseThrow(
            () ->
                InputException.in(
                    source,
                    "has no recording whose " + Words.quote(column) + " is " + Words.quote(asked),
                    levels.isEmpty()
                        ? "Fill that column, which is empty."
                        : "Its values are "
                            + Roster.listed(levels.values().stream().map(Level::name).toList())
                            + "."));
  }

  /** Refuses any two values that are probably spellings of one. */
  public void refuseMisspellings() {
    List<Level> all = List.copyOf(levels.values());
    refuse(
        IntStream.range(0, all.size() > MOST_COMPARED ? 0 : all.size())
            .boxed()
            .flatMap(i -> all.stream().skip(i + 1L).map(other -> List.of(all.get(i), other)))
            .toList());
  }

  /** Refuses a misspelling of one of these. Two values that the user named count as different. */
  void refuseMisspellingsOf(Collection<String> named) {
    refuse(
        levels.values().stream()
            .filter(level -> named.contains(level.name))
            .flatMap(
                level ->
                    levels.values().stream()
                        .filter(other -> !named.contains(other.name))
                        .map(other -> List.of(level, other)))
            .toList());
  }

  /** Says which spellings were taken for another, if any were. */
  Optional<String> note() {
    List<String> merged =
        levels.values().stream()
            .flatMap(
                level ->
                    level.rows.stream()
                        .filter(row -> !row.lacks(column))
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.equals(level.name))
                        .sorted()
                        .distinct()
                        .map(cell -> Words.quote(cell) + " for " + Words.quote(level.name)))
            .toList();
    return merged.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "The column %s has values in several spellings, which count as one: %s.",
                Words.quote(column), String.join(", ", merged)));
  }

  private Optional<String> find(String spelling) {
    return Optional.ofNullable(levels.get(key(spelling))).map(Level::name);
  }

  private void refuse(List<List<Level>> pairs) {
    List<String> suspects =
        pairs.stream()
            .filter(pair -> areSpellingsOfOne(pair.get(0), pair.get(1)))
            .map(pair -> placed(pair.get(0)) + " and " + placed(pair.get(1)))
            .toList();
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
    String key = key(level.name);
    return key.matches("[a-z]")
        && IntStream.rangeClosed('a', Math.max('b', key.charAt(0)))
            .allMatch(letter -> levels.containsKey(Character.toString(letter)));
  }

  private static String placed(Level level) {
    return Words.quote(level.name)
        + " (in "
        + Words.some(level.rows.stream().map(Row::subject).toList())
        + ")";
  }

  private static String key(String spelling) {
    String text = folded(spelling);
    return Roster.number(text).isPresent()
        ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
        : text;
  }
}
