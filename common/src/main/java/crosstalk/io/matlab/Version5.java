package crosstalk.io.matlab;

import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import crosstalk.linalg.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.AbstractSource;

/**
 * MATLAB files of versions 5 to 7, in one pass that leaves the samples in the file. MFL reads the
 * header and the tags. Its Mat5Reader cannot skip or stream a field of a struct, where the samples
 * are: ten minutes of 64 channels ran out of memory in a heap of 48 MB, in which this class reads
 * any length. It also allocates whatever a tag claims, so one wrong bit can cause an
 * OutOfMemoryError.
 */
final class Version5 {
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHARACTERS = 4;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;
  private static final int TAG = 8;

  private final Bytes content;
  private final MatSelection selection;
  private final Cursor in;

  /** A tag: its content's place and size, and where the next tag begins. */
  private record Element(Mat5Type type, long position, long size, long next) {}

  /** What every array begins with; its own elements lie from {@code body} to {@code end}. */
  private record Head(int flags, int[] shape, String name, long body, long end) {
    int kind() {
      return flags & 0xff;
    }
  }

  private Version5(Bytes content, MatSelection selection, ByteOrder order) {
    this.content = content;
    this.selection = selection;
    in = new Cursor(content);
    in.order(order);
  }

  /** The variables that are wanted by name, and every struct. */
  static Map<String, MatValue> read(Bytes file, MatSelection selection) throws IOException {
    ByteOrder order = Mat5File.readFileHeader(new Cursor(file)).getByteOrder();
    Version5 outer = new Version5(file, selection, order);
    Map<String, MatValue> variables = new LinkedHashMap<>();
    for (long at = Mat5.FILE_HEADER_SIZE; at < file.size(); ) {
      selection.enter(0);
      Element element = outer.element(at, file.size());
      if (element.type == Mat5Type.Compressed) {
        try (InflatedBytes inflated = new InflatedBytes(file, element.position, element.size)) {
          Version5 inner = new Version5(inflated, selection, order);
          Element array = inner.element(0, inflated.size());
          if (inner.variable(array, variables)) {
            inflated.requireEnd(array.position + array.size);
          }
        }
        at = element.position + element.size;
      } else {
        outer.variable(element, variables);
        at = element.next;
      }
    }
    return variables;
  }

  private boolean variable(Element array, Map<String, MatValue> into) throws IOException {
    Head head = head(array);
    boolean wanted = selection.wants(head.name) || head.kind() == STRUCT;
    if (wanted) {
      into.put(head.name, value(head, selection.streams(head.name), 0));
    }
    return wanted;
  }

  private Element element(long at, long end) throws IOException {
    selection.require(at + TAG <= end, "an array ends early");
    in.position = at;
    Mat5Tag tag = Mat5Tag.readTag(in);
    long size = Integer.toUnsignedLong(tag.getNumBytes());
    selection.require(size <= end - in.position, "an array claims more bytes than there are");
    return new Element(tag.getType(), in.position, size, at + ((in.position - at + size + 7) & -8));
  }

  private Head head(Element array) throws IOException {
    selection.require(array.type == Mat5Type.Matrix, "something else stands in an array's place");
    long end = array.position + array.size;
    if (array.size == 0) {
      return new Head(CELL, new int[2], "", end, end);
    }
    Element flags = element(array.position, end);
    int bits = integers(flags)[0];
    if ((bits & 0xff) == OPAQUE) {
      Element name = element(flags.next, end);
      return new Head(bits, new int[] {1, 1}, name(name), end, end);
    }
    Element sizes = element(flags.next, end);
    int[] shape = integers(sizes);
    selection.require(shape.length >= 2, "an array has under two dimensions");
    Element name = element(sizes.next, end);
    return new Head(bits, shape, name(name), name.next, end);
  }

  private MatValue value(Head head, boolean stream, int depth) throws IOException {
    selection.enter(depth);
    long count = selection.count(head.shape);
    if (count == 0) {
      return MatValue.Cells.NONE;
    } else if (head.kind() == CELL) {
      return cells(head, count, stream, depth);
    } else if (head.kind() == STRUCT) {
      return structs(head, count, depth);
    } else if (head.kind() < CHARACTERS || head.kind() > LAST_NUMERIC) {
      return new MatValue.Other("MATLAB objects, such as strings in double quotes or tables");
    } else if ((head.flags & COMPLEX) != 0) {
      return new MatValue.Other("complex numbers");
    }
    Element data = element(head.body, head.end);
    if (head.kind() == CHARACTERS) {
      return text(head, data);
    } else if (head.kind() == SPARSE) {
      double[] rows = all(data);
      Element second = element(data.next, head.end);
      double[] starts = all(second);
      return selection.dense(head.shape, rows, starts, all(element(second.next, head.end)));
    }
    selection.require(
        count * data.type.bytes() == data.size, "an array's dimensions do not fit its elements");
    return selection.numeric(head.shape, numbers(data), stream);
  }

  private MatValue text(Head head, Element data) {
    if (data.type.bytes() > 1) {
      return selection.text(head.shape[0], numbers(data), data.size / data.type.bytes());
    }
    selection.reserve(16 * data.size);
    double[] codes = content.text(data.position, data.size).chars().asDoubleStream().toArray();
    return selection.text(head.shape[0], Numbers.of(codes), codes.length);
  }

  private MatValue cells(Head head, long count, boolean stream, int depth) throws IOException {
    requireRoom(head, count);
    List<MatValue> items = new ArrayList<>();
    for (long at = head.body; items.size() < count; ) {
      Element cell = element(at, head.end);
      items.add(value(head(cell), stream, depth + 1));
      at = cell.next;
    }
    return new MatValue.Cells(items);
  }

  private MatValue structs(Head head, long count, int depth) throws IOException {
    Element length = element(head.body, head.end);
    int width = integers(length)[0];
    Element list = element(length.next, head.end);
    if (list.size == 0) {
      return MatValue.Cells.NONE;
    }
    selection.require(
        width > 0 && list.size % width == 0 && list.size < 1 << 22,
        "a struct's names are incomplete");
    List<String> names = new ArrayList<>();
    for (long at = 0; at < list.size; at += width) {
      selection.enter(depth);
      names.add(content.text(list.position + at, width));
    }
    requireRoom(head, count);
    List<MatValue> structs = new ArrayList<>();
    for (long at = list.next; structs.size() < count; ) {
      selection.enter(depth);
      Map<String, MatValue> fields = new HashMap<>();
      for (String name : names) {
        Element field = element(at, head.end);
        if (selection.wants(name)) {
          fields.put(name, value(head(field), selection.streams(name), depth + 1));
        }
        at = field.next;
      }
      structs.add(new MatValue.Struct(Map.copyOf(fields)));
    }
    return MatValue.ofStructs(structs);
  }

  private void requireRoom(Head head, long count) {
    selection.require(
        count <= (head.end - head.body) / TAG, "an array claims more cells than it has room for");
    selection.reserve(Long.BYTES * count);
  }

  private int[] integers(Element element) {
    selection.require(element.size > 0 && element.size <= 256, "an array's header is not one");
    return Arrays.stream(numbers(element).read(0, (int) element.size / element.type.bytes()))
        .mapToInt(value -> (int) (long) value)
        .toArray();
  }

  private String name(Element element) {
    selection.require(element.size <= 1 << 12, "an array's name is not one");
    return content.text(element.position, element.size);
  }

  private double[] all(Element element) {
    return selection.hold(numbers(element), element.size / element.type.bytes());
  }

  private Numbers numbers(Element element) {
    NumberEncoding encoding =
        switch (element.type) {
          case Single, Double -> NumberEncoding.of('f', element.type.bytes());
          case Int8, Int16, Int32, Int64, UInt64 -> NumberEncoding.of('i', element.type.bytes());
          case UInt8, UInt16, UInt32, Utf8, Utf16, Utf32 ->
              NumberEncoding.of('u', element.type.bytes());
          case Matrix, Compressed ->
              throw MatSelection.damaged(content, "an array stands in the place of numbers");
        };
    return encoding.in(content, element.position, in.order());
  }

  /** Our files, as MFL reads them. */
  private static final class Cursor extends AbstractSource {
    private final Bytes content;
    private long position;

    Cursor(Bytes content) {
      super(TAG);
      order(ByteOrder.LITTLE_ENDIAN);
      this.content = content;
    }

    @Override
    public long getPosition() {
      return position;
    }

    @Override
    public void readBytes(byte[] into, int offset, int length) {
      if (length > content.size() - position) {
        throw content.cutShort(position + length);
      }
      content.read(position, into, offset, length);
      position += length;
    }

    @Override
    protected InputStream readBytesAsStream(long count) {
      throw new UnsupportedOperationException("InflatedBytes unpacks variables");
    }

    @Override
    public boolean isMutatedByChildren() {
      return false;
    }

    @Override
    public void close() {}
  }
}
