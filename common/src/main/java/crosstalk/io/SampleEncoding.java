package crosstalk.io;

import java.nio.ByteBuffer;

/** How a file packs one sample. */
public enum SampleEncoding {
  INT_16(2),
  INT_24(3),
  INT_32(4),
  FLOAT_32(4),
  FLOAT_64(8);

  private final int bytes;

  SampleEncoding(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Fills an array with the samples from an index on. It spares most of {@link #get}'s checks. */
  public void get(ByteBuffer buffer, int first, double[] into) {
    if (this == FLOAT_32) {
      float[] values = new float[into.length];
      buffer.asFloatBuffer().get(first, values);
      for (int i = 0; i < values.length; i++) {
        into[i] = values[i];
      }
    } else if (this == INT_16) {
      short[] values = new short[into.length];
      buffer.asShortBuffer().get(first, values);
      for (int i = 0; i < values.length; i++) {
        into[i] = values[i];
      }
    } else {
      for (int i = 0; i < into.length; i++) {
        into[i] = get(buffer, first + i);
      }
    }
  }

  /** The sample at an index, in the buffer's byte order; 24 bits are always little-endian. */
  public double get(ByteBuffer buffer, int index) {
    int at = index * bytes;
    return switch (this) {
      case INT_16 -> buffer.getShort(at);
      case INT_24 ->
          (buffer.get(at) & 0xff) | ((buffer.get(at + 1) & 0xff) << 8) | (buffer.get(at + 2) << 16);
      case INT_32 -> buffer.getInt(at);
      case FLOAT_32 -> buffer.getFloat(at);
      case FLOAT_64 -> buffer.getDouble(at);
    };
  }
}
