package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Design.Person;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A cohort's recordings, with what its table says of each.
 *
 * @param source the table's name, for messages
 */
public record Roster(String source, List<String> columns, List<Row> rows) {
  private static final Set<String> MISSING =
      Set.of("", "n/a", "na", "nan", "null", "#n/a", "?", ".");

  /** A comma before three digits may separate thousands or decimals, so that is no number. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?((\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?|\\d+,(?!\\d{3}$)\\d+)");

  static final String PERSON = "person";
  private static final int LISTED = 30;

  /**
   * One recording.
   *
   * @param seconds that were used of it
   */
  public record Row(String subject, Map<String, String> cells, double seconds) {
    /** Where the amounts are not known, all weigh alike. */
    public Row(String subject, Map<String, String> cells) {
      this(subject, cells, 1);
    }

    String cell(String column) {
      return cells.getOrDefault(column, "").strip();
    }

    boolean lacks(String column) {
      return MISSING.contains(cell(column).toLowerCase(Locale.ROOT));
    }

    private Row with(String column, String cell) {
      Map<String, String> changed = new HashMap<>(cells);
      changed.put(column, cell);
      return new Row(subject, changed, seconds);
    }
  }

  /** Spells each person in one way, so that P07 and p07 are not two people. */
  public Roster {
    for (String column : find(PERSON, columns).stream().toList()) {
      UnaryOperator<String> name = Levels.oneSpelling(rows.stream().map(row -> row.cell(column)));
      rows = rows.stream().map(row -> row.with(column, name.apply(row.cell(column)))).toList();
    }
  }

  /** The rows that have one of these values in a column. */
  public Roster where(String column, List<String> values) {
    Levels levels = new Levels(this, column(column));
    List<String> wanted = values.stream().map(levels::named).toList();
    levels.refuseMisspellingsOf(wanted);
    return new Roster(
        source, columns, rows.stream().filter(row -> wanted.contains(levels.of(row))).toList());
  }

  public Roster without(Collection<String> subjects) {
    Set<String> out = Set.copyOf(subjects);
    return new Roster(
        source, columns, rows.stream().filter(row -> !out.contains(row.subject)).toList());
  }

  /** With each value of a column in one spelling. */
  Roster speltAlike(String column, Levels levels) {
    return new Roster(
        source, columns, rows.stream().map(row -> row.with(column, levels.of(row))).toList());
  }

  /** By person and then by name, so that the table's order changes no result. */
  public List<Row> sorted() {
    return rows.stream()
        .sorted(Comparator.comparing(this::person).thenComparing(Row::subject))
        .toList();
  }

  /** Everyone, with the numbers of their recordings among the {@link #sorted} rows. */
  public List<Person> people() {
    List<Row> sorted = sorted();
    double[] seconds = sorted.stream().mapToDouble(Row::seconds).toArray();
    Map<String, IntStream.Builder> own = new TreeMap<>();
    for (int i = 0; i < sorted.size(); i++) {
      own.computeIfAbsent(person(sorted.get(i)), name -> IntStream.builder()).add(i);
    }
    return own.entrySet().stream()
        .map(one -> Person.of(one.getKey(), one.getValue().build().toArray(), seconds))
        .toList();
  }

  /** Whose recording a row is. */
  public String person(Row row) {
    return find(PERSON, columns)
        .filter(column -> !row.lacks(column))
        .map(row::cell)
        .orElse(row.subject);
  }

  /** Where people have several rows, P07 and P7 are probably one person, spelt in two ways. */
  void refuseMisspeltPeople() {
    List<String> people = rows.stream().map(this::person).distinct().sorted().toList();
    Map<String, String> seen = new HashMap<>();
    for (String person : people.size() < rows.size() ? people : List.<String>of()) {
      String other = seen.put(LevelSpellings.joined(person), person);
      if (other != null) {
        String both = Words.quote(other) + " and " + Words.quote(person);
        throw InputException.in(
            source,
            "seems to spell one person in two ways: " + both,
            "Spell each person in one way, in the files' names or the column person. If they are"
                + " two people, give them names that are less alike.");
      }
    }
  }

  /** The column that is meant, whatever its case and punctuation. */
  public String column(String asked) {
    String remedy = "Name one of " + listed(columns) + ", or add a table of participants.";
    return find(asked, columns)
        .orElseThrow(
            () -> InputException.in(source, "has no column " + Words.quote(asked), remedy));
  }

  /** A cell that must hold a number. */
  double number(Row row, String column) {
    OptionalDouble number = number(row.cell(column));
    if (number.isEmpty()) {
      throw InputException.in(
          source,
          Words.format(
              "gives %s the %s %s, which is no number",
              Words.quote(row.subject), Words.quote(column), Words.quote(row.cell(column))),
          "Write a number, or n/a if it is missing. Categories can be compared, or be categorical"
              + " covariates.");
    }
    return number.getAsDouble();
  }

  static OptionalDouble number(String cell) {
    return NUMBER.matcher(cell).matches()
        ? OptionalDouble.of(Double.parseDouble(cell.replace(',', '.')))
        : OptionalDouble.empty();
  }

  /** Most of its values decide, so that one slip does not turn ages into categories. */
  boolean isNumeric(String column) {
    List<String> values = rows.stream().map(row -> row.cell(column)).distinct().toList();
    return 2 * values.stream().filter(value -> number(value).isPresent()).count() > values.size();
  }

  /** More names than {@link Words#some} gives, for a reader who must find one among them. */
  static String listed(Collection<String> names) {
    return names.stream().limit(LISTED).map(Words::quote).collect(Collectors.joining(", "))
        + (names.size() > LISTED ? Words.format(" and %,d more", names.size() - LISTED) : "");
  }

  private static Optional<String> find(String asked, List<String> names) {
    List<String> alike = names.stream().filter(name -> plain(name).equals(plain(asked))).toList();
    return names.contains(asked)
        ? Optional.of(asked)
        : alike.stream().findFirst().filter(name -> alike.size() == 1);
  }

  static String plain(String column) {
    return column.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
