package crosstalk.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a file stores one number. */
public enum NumberEncoding {
  INT_8(1),
  INT_16(2),
  INT_24(3),
  INT_32(4),
  INT_64(8),
  UINT_8(1),
  UINT_16(2),
  UINT_32(4),
  FLOAT_32(4),
  FLOAT_64(8);

  private final int bytes;

  NumberEncoding(int bytes) {
    this.bytes = bytes;
  }

  /**
   * By NumPy's letter, {@code f}, {@code i} or {@code u}, and the size in bytes. Unsigned numbers
   * of eight bytes are addresses and counts, far below 2^63.
   */
  public static NumberEncoding of(char kind, int bytes) {
    return valueOf(
        (kind == 'f' ? "FLOAT_" : kind == 'u' && bytes < 8 ? "UINT_" : "INT_") + 8 * bytes);
  }

  public int bytes() {
    return bytes;
  }

  /** The numbers that follow each other in a file from a position on. The file must stay open. */
  public Numbers in(Bytes file, long position, ByteOrder order) {
    return (first, count) ->
        decode(file.slice(position + first * bytes, (long) count * bytes).order(order), count);
  }

  /** The two commonest encodings are copied in bulk, which spares most of {@link #get}'s checks. */
  private double[] decode(ByteBuffer buffer, int count) {
    double[] values = new double[count];
    if (this == FLOAT_32) {
      float[] stored = new float[count];
      buffer.asFloatBuffer().get(stored);
      for (int i = 0; i < count; i++) {
        values[i] = stored[i];
      }
    } else if (this == INT_16) {
      short[] stored = new short[count];
      buffer.asShortBuffer().get(stored);
      for (int i = 0; i < count; i++) {
        values[i] = stored[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = get(buffer, i);
      }
    }
    return values;
  }

  /** The number at an index, in the buffer's byte order; 24 bits are always little-endian. */
  public double get(ByteBuffer buffer, int index) {
    int at = index * bytes;
    return switch (this) {
      case INT_8 -> buffer.get(at);
      case INT_16 -> buffer.getShort(at);
      case INT_24 ->
          (buffer.get(at) & 0xff) | ((buffer.get(at + 1) & 0xff) << 8) | (buffer.get(at + 2) << 16);
      case INT_32 -> buffer.getInt(at);
      case INT_64 -> (double) buffer.getLong(at);
      case UINT_8 -> Byte.toUnsignedInt(buffer.get(at));
      case UINT_16 -> buffer.getChar(at);
      case UINT_32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case FLOAT_32 -> buffer.getFloat(at);
      case FLOAT_64 -> buffer.getDouble(at);
    };
  }
}
