package crosstalk.table;

import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads back what {@link QuantityWriter} laid out. Each edge of an undirected network stands on
 * both sides of its matrix's diagonal.
 *
 * @param parcels the atlas's, in the order that the values are to have
 * @param labels for some dimensions, all the labels that the table may have
 * @param withDirected whether directed networks are read too
 */
public record QuantityReader(
    List<String> parcels, Map<Dimension, List<String>> labels, boolean withDirected)
    implements Serializable {
  public QuantityReader(List<String> parcels, Map<Dimension, List<String>> labels) {
    this(parcels, labels, false);
  }

  public QuantityReader includingDirected() {
    return new QuantityReader(parcels, labels, true);
  }

  /**
   * What a table holds.
   *
   * @param bySubject each subject's quantities, in the order in which they were asked for; under an
   *     empty name in a table of means
   * @param complete whether each of its slices has a row for each element
   */
  public record Contents(Map<String, List<Quantity>> bySubject, boolean complete) {}

  /** Takes a Parquet table or one of its parts, and some of the quantities that it holds. */
  public Contents read(Location table, List<QuantityType> types) {
    Reading reading = new Reading(types, ParquetTable.columns(table).contains("subject"));
    ParquetTable.forEachRow(table, reading.columns(), reading::add);
    return reading.contents();
  }

  private final class Reading {
    private final List<QuantityType> types;
    private final boolean hasSubjects;
    private final Element element;
    private final List<Dimension> keys;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<String, Map<Coordinates, List<Matrix>>> found = new LinkedHashMap<>();
    private long rowsMissing;

    // A slice's rows mostly follow each other, so the last row's slice is kept at hand.
    private String subject = "";
    private Coordinates at = Coordinates.NONE;
    private List<Matrix> values = List.of();
    private boolean directed;

    Reading(List<QuantityType> types, boolean hasSubjects) {
      this.types = types;
      this.hasSubjects = hasSubjects;
      element = types.get(0).element();
      keys = types.get(0).keys();
      IntStream.range(0, parcels.size()).forEach(i -> indices.put(parcels.get(i), i));
    }

    List<String> columns() {
      List<String> columns = new ArrayList<>(hasSubjects ? List.of("subject") : List.of());
      keys.forEach(key -> columns.add(key.column()));
      columns.addAll(element.parcelColumns());
      types.forEach(type -> columns.add(type.storage().column()));
      return columns;
    }

    void add(ParquetTable row) {
      if (!isInSlice(row)) {
        moveToSlice(row);
      }
      int first = parcel(row, 0);
      int second = parcel(row, 1);
      for (int column = 0; column < values.size(); column++) {
        double value = row.number(types.get(column).storage().column());
        values.get(column).set(first, second, value);
        if (element == Element.EDGE && !directed) {
          values.get(column).set(second, first, value);
        }
      }
      rowsMissing -= values.isEmpty() ? 0 : 1;
    }

    private boolean isInSlice(ParquetTable row) {
      for (int k = 0; k < at.labels().size(); k++) {
        if (!row.text(keys.get(k).column()).equals(at.labels().get(k))) {
          return false;
        }
      }
      return !found.isEmpty() && (!hasSubjects || row.text("subject").equals(subject));
    }

    private void moveToSlice(ParquetTable row) {
      subject = hasSubjects ? row.text("subject") : "";
      at = new Coordinates(keys, keys.stream().map(key -> label(row, key)).toList());
      Map<Coordinates, List<Matrix>> own =
          found.computeIfAbsent(subject, name -> new LinkedHashMap<>());
      directed = Measures.isDirected(at);
      if ((withDirected || !directed) && !own.containsKey(at)) {
        own.put(at, types.stream().map(type -> element.missing(parcels.size())).toList());
        rowsMissing += (directed ? 2L : 1) * element.count(parcels.size());
      }
      values = own.getOrDefault(at, List.of());
    }

    private String label(ParquetTable row, Dimension key) {
      String label = row.text(key.column());
      if (labels.containsKey(key) && !labels.get(key).contains(label)) {
        throw unknown(row, key.column());
      }
      return label;
    }

    private int parcel(ParquetTable row, int end) {
      if (end >= element.parcelColumns().size()) {
        return 0;
      }
      Integer index = indices.get(row.text(element.parcelColumns().get(end)));
      if (index == null) {
        throw unknown(row, element.parcelColumns().get(end));
      }
      return index;
    }

    Contents contents() {
      Map<String, List<Quantity>> bySubject = new LinkedHashMap<>();
      found.forEach(
          (name, slices) ->
              bySubject.put(
                  name,
                  IntStream.range(0, types.size()).mapToObj(c -> quantity(slices, c)).toList()));
      return new Contents(bySubject, rowsMissing == 0);
    }

    private Quantity quantity(Map<Coordinates, List<Matrix>> slices, int column) {
      return new Quantity(
          types.get(column),
          slices.entrySet().stream()
              .map(slice -> new Quantity.Slice(slice.getKey(), slice.getValue().get(column)))
              .toList());
    }
  }

  private static InputException unknown(ParquetTable row, String column) {
    return row.fault("has the unknown " + column + " " + Words.quote(row.text(column)));
  }
}
