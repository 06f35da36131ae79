package crosstalk.table;

import crosstalk.connectivity.measure.Measures;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lays out quantities as a table. It has a column for the subject, for each dimension, for the
 * parcels and for each quantity; and a row for each element of each slice.
 */
public final class QuantityWriter {

  private final List<String> parcels;
  private final List<Row> rows = new ArrayList<>();
  private List<QuantityType> columns = List.of();

  /** One subject's slices at the same coordinates, one of each quantity. */
  private record Block(String subject, Coordinates at, List<Matrix> values) {}

  private record Row(Block block, int first, int second) {
    double value(int column) {
      return block.values.get(column).get(first, second);
    }
  }

  /** Takes the names of the atlas's parcels. */
  public QuantityWriter(List<String> parcels) {
    this.parcels = parcels;
  }

  /** Adds the rows of one subject. Every subject must have the same quantities, in one order. */
  public QuantityWriter add(String subject, List<Quantity> quantities) {
    columns = quantities.stream().map(Quantity::type).toList();
    List<Map<Coordinates, Matrix>> slices =
        quantities.stream().map(Quantity::byCoordinates).toList();
    for (Coordinates at : slices.get(0).keySet()) {
      List<Matrix> values =
          slices.stream().map(own -> Objects.requireNonNull(own.get(at))).toList();
      addRows(new Block(subject, at, values));
    }
    return this;
  }

  public Table table() {
    return table(Table.of(rows).text("subject", row -> row.block.subject));
  }

  /** For a cohort's means. */
  public Table tableWithoutSubject() {
    return table(Table.of(rows));
  }

  /** The rows that have 1 in a column: slice by slice, with the largest first value first. */
  public Table tableOfFlagged(QuantityType flag) {
    int column = columnOf(flag);
    Map<Coordinates, List<Row>> bySlice = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> row.value(column) == 1)
        .forEach(row -> bySlice.computeIfAbsent(row.block.at, at -> new ArrayList<>()).add(row));
    Comparator<Row> bySize = Comparator.comparingDouble(row -> row.value(0));
    List<Row> flagged =
        bySlice.values().stream().flatMap(own -> own.stream().sorted(bySize.reversed())).toList();
    return table(Table.of(flagged).text("subject", row -> row.block.subject));
  }

  /** The values of one quantity at some coordinates, in all rows. */
  public DoubleStream values(QuantityType type, Coordinates at) {
    int column = columnOf(type);
    return rows.stream()
        .filter(row -> row.block.at.equals(at))
        .mapToDouble(row -> row.value(column));
  }

  private int columnOf(QuantityType type) {
    return columns.stream().map(QuantityType::name).toList().indexOf(type.name());
  }

  private void addRows(Block block) {
    QuantityType type = columns.get(0);
    int size = block.values.get(0).rows();
    boolean directed = type.element() == Element.EDGE && Measures.isDirected(block.at);
    for (int i = 0; i < size; i++) {
      if (type.element() == Element.EDGE) {
        for (int j = directed ? 0 : i + 1; j < size; j++) {
          if (j != i) {
            rows.add(new Row(block, i, j));
          }
        }
      } else {
        Row row = new Row(block, i, 0);
        // A subject's own file has no rows for the parcels in which it has no source.
        if (!type.storage().bySubject() || hasValue(row)) {
          rows.add(row);
        }
      }
    }
  }

  private boolean hasValue(Row row) {
    return IntStream.range(0, columns.size()).anyMatch(column -> !Double.isNaN(row.value(column)));
  }

  private Table table(Table.Builder<Row> table) {
    QuantityType first = columns.get(0);
    first.keys().stream()
        .filter(key -> !key.numeric())
        .forEach(key -> table.text(key.column(), row -> row.block.at.label(key)));
    List<String> ends = first.element().parcelColumns();
    for (String end : ends) {
      boolean isFirst = end.equals(ends.get(0));
      table.text(end, row -> parcels.get(isFirst ? row.first : row.second));
    }
    first.keys().stream()
        .filter(Dimension::numeric)
        .forEach(
            key -> table.real(key.column(), row -> Double.parseDouble(row.block.at.label(key))));
    for (QuantityType type : columns) {
      int column = columns.indexOf(type);
      if (type.unit().equals(Unit.COUNT)) {
        table.whole(type.storage().column(), row -> (long) row.value(column));
      } else {
        table.real(type.storage().column(), row -> row.value(column));
      }
    }
    return table.build();
  }
}
