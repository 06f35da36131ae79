package crosstalk.io.matlab;

import crosstalk.io.Numbers;
import crosstalk.linalg.Matrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A MATLAB array. An accessor of another kind, or of a missing field, gives an empty value. */
sealed interface MatValue {
  /** A real array; it has at least two dimensions. */
  record Numeric(int[] shape, Numbers elements) implements MatValue {
    long size() {
      return Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
    }

    /** An entry of a matrix that was read whole. */
    double get(int row, int column) {
      return elements.read(row + (long) column * rows(), 1)[0];
    }

    int rows() {
      return shape[0];
    }
  }

  /** The rows of a character array. */
  record Text(List<String> rows) implements MatValue {
    /** From the characters, column by column. */
    static Text of(int rows, String characters) {
      int count = Math.min(rows, characters.length());
      StringBuilder[] lines = new StringBuilder[count];
      Arrays.setAll(lines, i -> new StringBuilder());
      for (int i = 0; count > 0 && i < characters.length(); i++) {
        lines[i % count].append(characters.charAt(i));
      }
      return new Text(Arrays.stream(lines).map(line -> line.toString().trim()).toList());
    }
  }

  /** A cell array, or an array of structs. */
  record Cells(List<MatValue> items) implements MatValue {
    static final MatValue NONE = new Cells(List.of());
  }

  /** One struct, with the fields that were asked for. */
  record Struct(Map<String, MatValue> fields) implements MatValue {}

  /** What is not read: an object, a function or complex numbers. */
  record Other(String what) implements MatValue {}

  /** A struct array of one is that struct. */
  static MatValue ofStructs(List<MatValue> structs) {
    return structs.size() == 1 ? structs.get(0) : new Cells(structs);
  }

  /** The first of these fields that holds something. */
  default MatValue field(String... names) {
    Map<String, MatValue> fields = this instanceof Struct struct ? struct.fields() : Map.of();
    return Arrays.stream(names)
        .map(name -> fields.getOrDefault(name, Cells.NONE))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(Cells.NONE);
  }

  default boolean isEmpty() {
    return this instanceof Cells cells && cells.items().isEmpty();
  }

  /** The cells, the structs or the rows of text; anything else is its own only item. */
  default List<MatValue> items() {
    return this instanceof Text text
        ? text.rows().stream().<MatValue>map(row -> new Text(List.of(row))).toList()
        : List.of(this);
  }

  /** The first element, or NaN. */
  default double number() {
    if (this instanceof Cells cells && !isEmpty()) {
      return cells.items().get(0).number();
    }
    return this instanceof Numeric array ? array.elements().read(0, 1)[0] : Double.NaN;
  }

  /** The rows of a matrix that was read whole. */
  default List<double[]> matrix() {
    if (!(this instanceof Numeric array)) {
      return List.of();
    }
    double[] all = array.elements().read(0, (int) array.size());
    Matrix rows = new Matrix(array.rows(), all.length / array.rows(), all).transpose();
    return IntStream.range(0, array.rows()).mapToObj(rows::column).toList();
  }

  /** The first row of text, or a number spelt without needless digits. */
  default String text() {
    if (this instanceof Text text) {
      return text.rows().isEmpty() ? "" : text.rows().get(0);
    } else if (this instanceof Cells cells && !isEmpty()) {
      return cells.items().get(0).text();
    }
    double number = number();
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : "";
  }

  default List<String> texts() {
    return items().stream().map(MatValue::text).toList();
  }
}
