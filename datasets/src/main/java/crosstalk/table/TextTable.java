package crosstalk.table;

import com.google.common.base.Strings;
import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.SpreadsheetText;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table as a spreadsheet saves it or a person types it. Every cell stays text.
 *
 * @param rows each with a cell per column
 */
public record TextTable(List<String> columns, List<Row> rows) {
  private static final List<Character> DELIMITERS = List.of('\t', ',', ';', '|');
  private static final int LINES_ABOVE_HEADER = 50;
  private static final int MOST_COLUMNS = 16_384;
  private static final int LONGEST_CELL = 32_767;
  private static final int MOST_CELLS = 4_000_000;

  /** The cells of one line; lines count from one. */
  public record Row(int line, List<String> cells) {}

  /**
   * Takes for the header the first line with a cell that passes the test, and for the delimiter the
   * one that gives it most cells. Skips what stands above, empty rows, comments and repeated
   * headers. univocity's own detection finds no header below a title, and cuts a table of one
   * column at the spaces in its cells.
   */
  public static Optional<TextTable> read(TextFile file, Predicate<String> isKeyColumn) {
    List<String> lines = file.text().lines().limit(LINES_ABOVE_HEADER).toList();
    Predicate<Header> keyFirst = header -> isKeyColumn.test(header.cells.get(0));
    return find(lines, DELIMITERS, isKeyColumn, 2)
        .or(() -> find(lines, List.of(' '), isKeyColumn, 2).filter(keyFirst))
        .or(() -> find(lines, List.of('\t'), isKeyColumn, 1))
        .map(header -> readRows(file, header));
  }

  /** A column's name without case, spaces or punctuation, for telling which one is meant. */
  public static String plain(String column) {
    return column.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}_#*:.-]", "");
  }

  /** A spreadsheet's errors, such as {@code #N/A}, begin alike and stand in rows that count. */
  private static boolean isComment(String firstCell) {
    return firstCell.startsWith("#") && !SpreadsheetText.isError(firstCell);
  }

  private record Header(int index, char delimiter, List<String> cells) {}

  private static Optional<Header> find(
      List<String> lines,
      List<Character> delimiters,
      Predicate<String> isKeyColumn,
      int fewestCells) {
    List<Header> found = new ArrayList<>();
    for (int index = 0; index < lines.size() && found.isEmpty(); index++) {
      for (char delimiter : delimiters) {
        List<String> cells = split(lines.get(index), delimiter);
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        if (filled >= fewestCells && cells.stream().anyMatch(isKeyColumn)) {
          found.add(new Header(index, delimiter, cells));
        }
      }
    }
    return found.stream().max(Comparator.comparingInt(header -> header.cells.size()));
  }

  private static List<String> split(String line, char delimiter) {
    try {
      return cells(parser(delimiter).parseLine(line), delimiter);
    } catch (TextParsingException e) {
      return List.of();
    }
  }

  private static TextTable readRows(TextFile file, Header header) {
    CsvParser parser = parser(header.delimiter);
    String body =
        file.text().lines().skip(header.index + 1L).collect(Collectors.joining("\n", "", "\n"));
    int[] named =
        IntStream.range(0, header.cells.size())
            .filter(i -> !header.cells.get(i).isEmpty())
            .toArray();
    List<Row> rows = new ArrayList<>();
    int line = header.index + 2;
    try {
      parser.beginParsing(new StringReader(body));
      for (String[] parsed = parser.parseNext(); parsed != null; parsed = parser.parseNext()) {
        List<String> cells = cells(parsed, header.delimiter);
        if (!cells.stream().allMatch(String::isEmpty)
            && !isComment(cells.get(0))
            && !cells.equals(header.cells)) {
          rows.add(row(file, header, named, line, cells));
        }
        if ((long) rows.size() * Math.max(8, named.length) > MOST_CELLS) {
          throw InputException.in(
              file.name(),
              "has more rows and columns than Crosstalk takes",
              "Leave out the columns that you do not need.");
        }
        line = header.index + 2 + (int) parser.getContext().currentLine();
      }
    } catch (TextParsingException e) {
      throw unclosed(file, line);
    }
    return new TextTable(Arrays.stream(named).mapToObj(header.cells::get).toList(), rows);
  }

  private static Row row(TextFile file, Header header, int[] named, int line, List<String> cells) {
    // An open quote takes in the lines below it, and they would vanish from the table.
    int fewest = Math.max(1, named.length - 1);
    Stream<String> below = cells.stream().flatMap(cell -> cell.lines().skip(1));
    if (below.anyMatch(more -> more.chars().filter(c -> c == header.delimiter).count() >= fewest)) {
      throw unclosed(file, line);
    }
    if (cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw InputException.in(
          file.name(),
          Words.format(
              "has %d cells on line %d, but %d in its header",
              cells.size(), line, header.cells.size()),
          "Name every column, and put quotes around a cell that holds the delimiter.");
    }
    return new Row(
        line, Arrays.stream(named).mapToObj(i -> i < cells.size() ? cells.get(i) : "").toList());
  }

  private static InputException unclosed(TextFile file, int line) {
    return InputException.in(
        file.name(),
        "has a cell on line " + line + " that does not end",
        "Look there for a quotation mark that is not closed.");
  }

  private static List<String> cells(String @Nullable [] parsed, char delimiter) {
    return parsed == null
        ? List.of()
        : Arrays.stream(parsed)
            .map(cell -> SpreadsheetText.unguard(TextFile.trim(Strings.nullToEmpty(cell))))
            .filter(cell -> delimiter != ' ' || !cell.isEmpty())
            .toList();
  }

  private static CsvParser parser(char delimiter) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setMaxCharsPerColumn(LONGEST_CELL);
    settings.setInputBufferSize(1 << 14);
    settings.setReadInputOnSeparateThread(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    return new CsvParser(settings);
  }
}
