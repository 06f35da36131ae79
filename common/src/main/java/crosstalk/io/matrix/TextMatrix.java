package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.BareMatrix;
import crosstalk.io.Bytes;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A matrix as text, such as CSV. It is parsed in one pass, and none of it stays in the heap. */
final class TextMatrix {
  private static final int MOST_LABELS = 4_097;

  private final String name;
  private final TextHead head;
  private final TextCells cells;
  private final ScratchValues values;
  private final List<String> rowLabels = new ArrayList<>();
  private final Map<Integer, String> words = new HashMap<>();

  /** The first number with each decimal mark, and where it is. */
  private final Map<Character, String> marks = new LinkedHashMap<>();

  private long rows;
  private long columns;

  /** The cells of the first row up to its last that is not empty. Every row needs as many. */
  private long needed;

  /** Rows of empty cells. They are missing samples if a further row follows. */
  private long emptyRows;

  private int decimals;

  private TextMatrix(Bytes file, TextHead head, ScratchValues values) {
    this.head = head;
    this.values = values;
    name = file.name();
    cells =
        new TextCells(
            new InputStreamReader(file.stream(), head.charset()), head.delimiter(), 1 << 16);
  }

  static BareMatrix read(Bytes file, TextHead head) {
    try (ScratchValues values = new ScratchValues(file.name())) {
      return new TextMatrix(file, head, values).read();
    }
  }

  private BareMatrix read() {
    while (cells.nextLine()) {
      if (cells.line() > head.skipped()) {
        row();
      }
    }
    if (rows == 0 || Math.max(rows, columns) >= 1 << 30) {
      throw InputException.in(
          name,
          Words.format("has %s of %s", Words.count(rows, "line"), Words.count(columns, "number")),
          "Give a recording of one to a billion samples.");
    }
    return new BareMatrix(
        (int) rows,
        (int) columns,
        true,
        values.finish(),
        new BareMatrix.Margins(
            head.header(),
            head.units(),
            rowLabels.size() == rows ? List.copyOf(rowLabels) : List.of(),
            Map.copyOf(words),
            decimals > 15 ? 0 : Math.pow(10, -decimals),
            OptionalDouble.empty()));
  }

  private void row() {
    String first = cells.next();
    if (TextCells.isComment(first)) {
      return;
    }
    long count = 0;
    long written = 0;
    for (String cell = first; ; cell = cells.next()) {
      if (!cell.isEmpty()) {
        fill(written == 0 ? emptyRows * columns + count : count - written);
        values.add(number(cell, count));
        written = count + 1;
      }
      count++;
      if (!cells.hasCell()) {
        break;
      }
    }
    if (written == 0) {
      emptyRows += rows > 0 && count > 1 && columns > 1 ? 1 : 0;
      return;
    } else if (rows == 0) {
      needed = written;
      columns = written < MOST_LABELS ? Math.max(written, head.header().size()) : written;
    } else if (written > columns || count < needed) {
      throw InputException.in(
          name,
          Words.format(
              "has %s on line %,d, and %,d on the lines above",
              Words.count(written, "cell"), cells.line(), columns),
          "If the file was cut short, copy or export it again. Else mend or remove that line.");
    }
    fill(columns - written);
    if (rowLabels.size() < MOST_LABELS
        && !TextCells.isNumber(first)
        && !TextCells.isMissing(first)) {
      rowLabels.add(first);
    }
    rows += emptyRows + 1;
    emptyRows = 0;
  }

  private void fill(long missing) {
    for (long i = 0; i < missing; i++) {
      values.add(Double.NaN);
    }
  }

  private double number(String cell, long column) {
    if (!TextCells.isNumber(cell)) {
      if (!TextCells.isMissing(cell) && !words.containsKey((int) column)) {
        if (words.size() == MOST_LABELS) {
          throw noNumber(name, where(cell));
        }
        words.put((int) column, where(cell));
      }
      return Double.NaN;
    }
    decimals = Math.max(decimals, TextCells.decimals(cell));
    char mark = cell.indexOf(',') >= 0 ? ',' : '.';
    if (!marks.containsKey(mark) && cell.indexOf(mark) >= 0) {
      marks.put(mark, where(cell));
      if (marks.size() > 1) {
        throw InputException.in(
            name,
            Words.format(
                "has %s, so a comma or a point may be a mark of thousands",
                String.join(" and ", marks.values())),
            "Export it with one decimal mark, and no marks of thousands.");
      }
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }

  static InputException noNumber(String file, String word) {
    return InputException.in(
        file,
        "has " + word + ", where a number belongs",
        "Mend or remove that line. Write NaN for a sample that is missing.");
  }

  private String where(String cell) {
    return Words.format("%s on line %,d", Words.quote(cell), cells.line());
  }
}
