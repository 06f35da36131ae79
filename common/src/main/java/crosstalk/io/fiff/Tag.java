package crosstalk.io.fiff;

import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** One tag: its header, and readers for its data that check type and length first. */
record Tag(Bytes file, int kind, int type, int size, long position) {
  static final int SHORT = 2;
  static final int INT = 3;
  static final int FLOAT = 4;
  static final int DOUBLE = 5;
  static final int TEXT = 10;
  static final int PACKED_SHORT = 16;
  static final int CHANNEL = 30;
  static final int ID = 31;
  static final int DIGITISED_POINT = 33;
  static final int TRANSFORM = 35;

  /** In the upper half of a type: a dense matrix, row by row, followed by its sizes. */
  static final int MATRIX = 0x4000_0000;

  /** How newer versions of MNE-Python write a colon within one of a list of names. */
  static final String COLON = "{COLON}";

  /** The size of a matrix. */
  record Shape(int rows, int columns) {}

  int integer() {
    return struct(INT, 4).getInt();
  }

  /** The first bytes of a tag that must be of one type. */
  ByteBuffer struct(int expectedType, int length) {
    require(type == expectedType && size >= length);
    return file.slice(position, length);
  }

  String text() {
    require(type == TEXT);
    return file.text(position, Limits.TEXT_BYTES.check(file.name(), size));
  }

  /** A list of channel names. */
  List<String> names() {
    String text = text();
    Limits.CHANNELS.check(file.name(), text.chars().filter(c -> c == ':').count() + 1);
    return text.isEmpty()
        ? List.of()
        : Arrays.stream(text.split(":", -1)).map(name -> name.replace(COLON, ":")).toList();
  }

  Shape shape() {
    require((type & 0xffff_0000) == MATRIX && size >= 12);
    ByteBuffer tail = file.slice(position + size - 12, 12);
    int columns = tail.getInt();
    int rows = tail.getInt();
    require(
        tail.getInt() == 2
            && rows >= 0
            && columns >= 0
            && (long) rows * columns == (size - 12) / width());
    return new Shape(rows, columns);
  }

  /** The values of a vector or of a matrix, which must be so many. */
  int[] integers(int count) {
    require(element() == INT && count() == count);
    ByteBuffer bytes = file.slice(position, 4L * count);
    int[] values = new int[count];
    bytes.asIntBuffer().get(values);
    return values;
  }

  /** The values of a vector or of a matrix, which must be so many. */
  double[] reals(int count) {
    require(isReal() && count() == count);
    Limits.checkMemory(file.name(), 16L * count);
    return NumberEncoding.of('f', width()).in(file, position, ByteOrder.BIG_ENDIAN).read(0, count);
  }

  /** A run of a large tag's values. */
  float[] floats(long first, int count) {
    require(isReal());
    ByteBuffer bytes = file.slice(position + first * width(), (long) width() * count);
    float[] values = new float[count];
    if (element() == FLOAT) {
      bytes.asFloatBuffer().get(values);
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = (float) bytes.getDouble();
      }
    }
    return values;
  }

  boolean isReal() {
    return element() == FLOAT || element() == DOUBLE;
  }

  void require(boolean condition) {
    if (!condition) {
      throw file.damaged(
          Words.format(
              "tag %d at byte %,d has the wrong type, size or content", kind, position - 16));
    }
  }

  private long count() {
    if (type == element()) {
      return size / width();
    }
    Shape shape = shape();
    return (long) shape.rows * shape.columns;
  }

  private int element() {
    return type & 0xffff;
  }

  private int width() {
    return element() == DOUBLE ? 8 : 4;
  }
}
