package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.io.Bytes;
import crosstalk.io.Numbers;
import java.util.function.Predicate;

/** Which fields of one file are read, and how much memory they have taken so far. */
final class MatSelection {
  private static final int DEEPEST = 24;

  /** What an array costs beyond its elements, in bytes. */
  private static final int OVERHEAD = 200;

  /** A larger array that is not the samples is no part of a recording's description. */
  private static final long LARGEST = 1 << 24;

  private final Bytes file;
  private final Predicate<String> held;
  private final Predicate<String> streamed;
  private long taken;

  /**
   * Fields of other names are skipped, at any depth.
   *
   * @param streamed the fields whose numbers stay in the file until they are asked for
   */
  MatSelection(Bytes file, Predicate<String> held, Predicate<String> streamed) {
    this.file = file;
    this.held = held;
    this.streamed = streamed;
  }

  boolean wants(String field) {
    return held.test(field) || streamed.test(field);
  }

  boolean streams(String field) {
    return streamed.test(field);
  }

  /** Call before reading an array. */
  void enter(int depth) {
    require(depth <= DEEPEST, "its arrays lie over " + DEEPEST + " deep in each other");
    reserve(OVERHEAD);
  }

  /** Call before allocating. */
  void reserve(long bytes) {
    taken += bytes;
    Limits.checkMemory(file.name(), 2 * taken);
  }

  /** The product of an array's dimensions. */
  long count(int[] shape) {
    double count = 1;
    for (int size : shape) {
      require(size >= 0, "an array has a negative size");
      count *= size;
    }
    require(count < 1e15, "an array claims more elements than any file holds");
    return (long) count;
  }

  /** All elements of an array that is held in memory. */
  double[] hold(Numbers elements, long count) {
    return elements.read(0, room(count));
  }

  MatValue numeric(int[] shape, Numbers elements, boolean stream) {
    return new MatValue.Numeric(
        shape, stream ? elements : Numbers.of(hold(elements, count(shape))));
  }

  /** A character array, from its code units. */
  MatValue text(int rows, Numbers elements, long count) {
    reserve(Math.min(rows, count) * OVERHEAD);
    StringBuilder characters = new StringBuilder();
    for (double code : hold(elements, count)) {
      characters.appendCodePoint(Character.isValidCodePoint((int) code) ? (int) code : '?');
    }
    return MatValue.Text.of(rows, characters.toString());
  }

  /** A sparse matrix in full, from each value's row and each column's first value. */
  MatValue dense(int[] shape, double[] rows, double[] starts, double[] values) {
    require(shape.length == 2 && starts.length == shape[1] + 1L, "a sparse matrix is incomplete");
    double[] all = new double[room(count(shape))];
    int stored = Math.min(rows.length, values.length);
    for (int j = 0; j < shape[1]; j++) {
      require(
          starts[j] >= 0 && starts[j] <= starts[j + 1] && starts[j + 1] <= stored,
          "a sparse matrix is incomplete");
      for (int k = (int) starts[j]; k < starts[j + 1]; k++) {
        require(rows[k] >= 0 && rows[k] < shape[0], "a sparse matrix is incomplete");
        all[j * shape[0] + (int) rows[k]] = values[k];
      }
    }
    return all.length == 0 ? MatValue.Cells.NONE : new MatValue.Numeric(shape, Numbers.of(all));
  }

  void require(boolean valid, String otherwise) {
    if (!valid) {
      throw damaged(file, otherwise);
    }
  }

  static InputException damaged(Bytes file, String why) {
    return InputException.in(
        file.name(), "is cut short or damaged: " + why, "Copy or save the file again.");
  }

  private int room(long count) {
    require(count <= LARGEST, "an array beside the samples claims " + count + " elements");
    reserve(Double.BYTES * count);
    return (int) count;
  }
}
