package crosstalk.io;

import java.nio.ByteBuffer;

/** How a file packs one sample. */
public enum Packing {
  INT_16(2),
  INT_24(3),
  INT_32(4),
  FLOAT_32(4),
  FLOAT_64(8);

  private final int bytes;

  Packing(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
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
