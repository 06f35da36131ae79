package crosstalk.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.storage.Location;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads back what {@link Table#writeTsv} wrote, a row at a time. Unlike {@link TextTable} it
 * guesses nothing and takes a file of any length.
 */
public final class WrittenTable {
  private static final String REMEDY = "Run the job that wrote it again.";
  private static final int MOST_COLUMNS = 1 << 16;

  private final String file;
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private String[] cells;
  private long line = 1;

  private WrittenTable(String file, String[] header) {
    this.file = file;
    cells = header;
    IntStream.range(0, header.length).forEach(i -> places.put(Cells.unguard(header[i]), i));
  }

  /** Moves through the rows. The action must not keep what it is given. */
  public static void forEachRow(Location location, Consumer<WrittenTable> action) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter('\t');
    settings.setLineSeparatorDetectionEnabled(true);
    settings.setCommentProcessingEnabled(false);
    settings.trimValues(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setMaxCharsPerColumn(1 << 15);
    settings.setInputBufferSize(1 << 16);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    byte[] content = location.read(bytes -> bytes.copy(0, bytes.size()));
    if (content.length == 0 || content[content.length - 1] != '\n') {
      throw InputException.in(location.name(), "is cut short", REMEDY);
    }
    try {
      parser.beginParsing(new ByteArrayInputStream(content), StandardCharsets.UTF_8);
      WrittenTable table =
          new WrittenTable(
              location.name(), Objects.requireNonNullElse(parser.parseNext(), new String[0]));
      for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
        table.next(cells);
        action.accept(table);
      }
    } catch (TextParsingException e) {
      throw InputException.in(location.name(), "is not a table of results", REMEDY);
    }
  }

  /**
   * A square matrix, with its rows and columns in the order of the names, which must be all that it
   * has.
   */
  public static Matrix matrix(Location location, List<String> names) {
    Map<String, double[]> rows = new HashMap<>();
    forEachRow(
        location, row -> rows.put(row.name(), names.stream().mapToDouble(row::number).toArray()));
    if (!rows.keySet().equals(Set.copyOf(names))) {
      throw InputException.in(
          location.name(),
          "does not have a row for each of the " + names.size() + " parcels",
          REMEDY);
    }
    List<double[]> ordered =
        names.stream().map(name -> Objects.requireNonNull(rows.get(name))).toList();
    return Matrix.of(names.size(), names.size(), (i, j) -> ordered.get(i)[j]);
  }

  public Set<String> columns() {
    return places.keySet();
  }

  /** The first cell, which names a row of a matrix. */
  public String name() {
    return Cells.unguard(cells[0]);
  }

  public String text(String column) {
    return Cells.unguard(cell(column));
  }

  public double number(String column) {
    String cell = cell(column);
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      throw fault("has " + Words.quote(cell) + " for a number");
    }
  }

  /** Something wrong on this row. */
  public InputException fault(String what) {
    return InputException.in(file, what + " on line " + line, REMEDY);
  }

  private String cell(String column) {
    Integer place = places.get(column);
    if (place == null) {
      throw InputException.in(file, "has no column " + Words.quote(column), REMEDY);
    }
    return cells[place];
  }

  private void next(String[] row) {
    line++;
    if (row.length != cells.length) {
      throw fault("has " + row.length + " cells, not " + cells.length + ",");
    }
    cells = row;
  }
}
