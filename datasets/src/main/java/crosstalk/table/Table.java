package crosstalk.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.io.SpreadsheetText;
import crosstalk.linalg.Matrix;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** A table of results, whose cells are computed as they are written. */
public record Table(int rows, List<Column> columns) {
  /** What a column holds. */
  enum Type {
    TEXT,
    WHOLE,
    REAL
  }

  /** A name, and the cell of each row. */
  record Column(String name, Type type, IntFunction<Object> cells) {
    String text(int row) {
      String cell = cells.apply(row).toString();
      return type == Type.TEXT ? SpreadsheetText.guard(cell) : cell;
    }
  }

  /** Begins a table with a row for each item. */
  public static <T> Builder<T> of(List<T> items) {
    return new Builder<>(items);
  }

  /** A matrix, with its rows' names in a first column of the given name. */
  public static Table matrix(
      String corner, List<String> rowNames, List<String> columnNames, Matrix values) {
    List<Column> columns = new ArrayList<>(List.of(new Column(corner, Type.TEXT, rowNames::get)));
    for (int j = 0; j < columnNames.size(); j++) {
      int column = j;
      columns.add(new Column(columnNames.get(j), Type.REAL, row -> values.get(row, column)));
    }
    return new Table(rowNames.size(), columns);
  }

  /** Tab-separated, in UTF-8, with {@code NaN} for a missing number. */
  public void writeTsv(OutputStream out) throws IOException {
    out.write(line(column -> SpreadsheetText.guard(column.name)));
    for (int i = 0; i < rows; i++) {
      int row = i;
      out.write(line(column -> column.text(row)));
    }
  }

  public void writeParquet(OutputStream out) throws IOException {
    ParquetFile.write(out, rows, columns);
  }

  private byte[] line(Function<Column, String> cell) {
    return columns.stream().map(cell).collect(Collectors.joining("\t", "", "\n")).getBytes(UTF_8);
  }

  /** Adds columns, each read from the items. */
  public static final class Builder<T> {
    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();

    private Builder(List<T> items) {
      this.items = items;
    }

    public Builder<T> text(String name, Function<T, String> cell) {
      return add(name, Type.TEXT, cell);
    }

    public Builder<T> whole(String name, ToLongFunction<T> cell) {
      return add(name, Type.WHOLE, cell::applyAsLong);
    }

    public Builder<T> real(String name, ToDoubleFunction<T> cell) {
      return add(name, Type.REAL, cell::applyAsDouble);
    }

    /** A row's cells, by their columns' names. */
    public Map<String, Object> row(int row) {
      Map<String, Object> cells = new LinkedHashMap<>();
      columns.forEach(column -> cells.put(column.name, column.cells.apply(row)));
      return cells;
    }

    public Table build() {
      return new Table(items.size(), List.copyOf(columns));
    }

    /** A name that is taken, as a user's column may be, gets an underscore after it. */
    private Builder<T> add(String name, Type type, Function<T, ?> cell) {
      if (columns.stream().anyMatch(column -> column.name.equalsIgnoreCase(name))) {
        return add(name + "_", type, cell);
      }
      columns.add(new Column(name, type, row -> cell.apply(items.get(row))));
      return this;
    }
  }
}
