package crosstalk.bids;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of BIDS's tables, in which {@code n/a} stands for nothing. */
public final class BidsTable {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d+|\\.)?|[.,]\\d+)([eE][+-]?\\d{1,2})?");

  /** A number whose comma may be a decimal mark or a thousands separator. */
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private final String file;
  private final List<String> columns;
  private final List<String> plain;
  private final List<TextTable.Row> rows;

  /** Whether some number's comma can only be a decimal mark. */
  private final boolean decimalCommas;

  /** The index of each column, by the name under which it was asked for. */
  private final Map<String, Integer> places = new HashMap<>();

  /** Reads a table that must have the given column. */
  public BidsTable(Location location, String key) {
    file = location.name();
    TextFile text = location.read(bytes -> TextFile.read(bytes, "a text table"));
    String remedy = "Mend its header; the BIDS validator says what it needs.";
    TextTable table =
        TextTable.read(text, cell -> TextTable.plain(cell).equals(TextTable.plain(key)))
            .orElseThrow(() -> InputException.in(file, "has no column named " + key, remedy));
    columns = table.columns();
    plain = columns.stream().map(TextTable::plain).toList();
    rows = table.rows();
    decimalCommas =
        IntStream.range(0, plain.size())
            .filter(i -> plain.get(i).matches("onset|duration|responsetime|[xyz]"))
            .boxed()
            .flatMap(i -> rows.stream().map(row -> row.cells().get(i)))
            .filter(cell -> cell.contains(","))
            .anyMatch(NUMBER.asMatchPredicate().and(EITHER.asMatchPredicate().negate()));
  }

  public String file() {
    return file;
  }

  public List<String> columns() {
    return columns;
  }

  public List<TextTable.Row> rows() {
    return rows;
  }

  boolean has(String column) {
    return place(column) >= 0;
  }

  /** The cells of a column that hold a value. */
  Stream<String> cells(String column) {
    return rows.stream().flatMap(row -> text(row, column).stream());
  }

  private int place(String column) {
    return places.computeIfAbsent(column, name -> plain.indexOf(TextTable.plain(name)));
  }

  /** Empty if the table lacks the column, too. */
  public Optional<String> text(TextTable.Row row, String column) {
    return Optional.of(place(column))
        .filter(place -> place >= 0)
        .map(row.cells()::get)
        .filter(cell -> !cell.isEmpty() && !cell.equalsIgnoreCase("n/a"));
  }

  public OptionalDouble number(TextTable.Row row, String column) {
    Optional<String> cell = text(row, column).filter(text -> !text.matches("(?i)nan?"));
    if (cell.isEmpty()) {
      return OptionalDouble.empty();
    }
    String number = cell.get().replace('\u2212', '-');
    if (!NUMBER.matcher(number).matches()) {
      throw fault(row, column, "Write a plain number, such as 1234.5, or n/a.");
    } else if (!decimalCommas && EITHER.matcher(number).matches()) {
      throw fault(
          row, column, "That comma may mark decimals or thousands. Write a point, or no mark.");
    }
    return OptionalDouble.of(Double.parseDouble(number.replace(',', '.')));
  }

  /** A cell that cannot be understood. */
  public InputException fault(TextTable.Row row, String column, String remedy) {
    return InputException.in(
        file,
        Words.format(
            "has %s for %s on line %d",
            Words.quote(text(row, column).orElse("")), column, row.line()),
        remedy);
  }
}
