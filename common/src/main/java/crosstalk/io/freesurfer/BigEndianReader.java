package crosstalk.io.freesurfer;

import crosstalk.io.Bytes;
import crosstalk.io.TextEncoding;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Reads a big-endian file from start to end, checking each length against what is left. */
final class BigEndianReader {
  private static final int LONGEST_TEXT = 1 << 16;

  private final Bytes file;
  private long position;

  BigEndianReader(Bytes file, long position) {
    this.file = file;
    this.position = position;
  }

  /** The first three bytes, which name most FreeSurfer formats; 0 for a shorter file. */
  static int magic(Bytes file) {
    return file.size() < 4 ? 0 : file.slice(0, 4).getInt() >>> 8;
  }

  int nextInt() {
    return next(4).getInt();
  }

  int[] ints(int count) {
    ByteBuffer buffer = next(4L * count);
    int[] values = new int[count];
    buffer.asIntBuffer().get(values);
    return values;
  }

  double[] floats(int count) {
    FloatBuffer buffer = next(4L * count).asFloatBuffer();
    double[] values = new double[count];
    Arrays.setAll(values, buffer::get);
    return values;
  }

  /** Text after its length. */
  String text() {
    int length = nextInt();
    if (length > LONGEST_TEXT) {
      throw file.damaged("a name in it is " + length + " bytes long");
    }
    byte[] bytes = new byte[Math.max(0, length)];
    next(length).get(bytes);
    return TextEncoding.decode(bytes);
  }

  /** Moves past the line that says who made a surface, and the empty line after it. */
  void skipStamp() {
    String head = textAfter(0);
    int end = head.indexOf('\n');
    if (end < 0) {
      throw file.damaged("its header does not end");
    }
    position += end + (head.startsWith("\n\n", end) ? 2 : 1);
  }

  /** The start of what follows so many bytes, a letter for each byte. */
  String textAfter(long skipped) {
    position += skipped;
    return file.latin1(position, LONGEST_TEXT);
  }

  private ByteBuffer next(long length) {
    if (length < 0) {
      throw file.damaged("it holds a negative length");
    }
    ByteBuffer buffer = file.slice(position, length);
    position += length;
    return buffer;
  }
}
