package crosstalk.io;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes numbers, whole arrays at a time. */
public record BinaryOutput(OutputStream out, ByteOrder order) {
  private static final int CHUNK = 1 << 16;

  /** Big-endian, as FIF, FreeSurfer and STC files are. */
  public BinaryOutput(OutputStream out) {
    this(out, ByteOrder.BIG_ENDIAN);
  }

  public void bytes(byte[] values) throws IOException {
    out.write(values);
  }

  public void ints(int... values) throws IOException {
    for (Span span : Span.cut(values.length, CHUNK)) {
      ByteBuffer buffer = ByteBuffer.allocate(4 * span.length()).order(order);
      buffer.asIntBuffer().put(values, span.from(), span.length());
      bytes(buffer.array());
    }
  }

  public void floats(float... values) throws IOException {
    for (Span span : Span.cut(values.length, CHUNK)) {
      ByteBuffer buffer = ByteBuffer.allocate(4 * span.length()).order(order);
      buffer.asFloatBuffer().put(values, span.from(), span.length());
      bytes(buffer.array());
    }
  }

  public void asFloats(double[] values) throws IOException {
    floats(new Matrix(values.length, 1, values).toFloats().data());
  }

  public void longs(long... values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length).order(order);
    buffer.asLongBuffer().put(values);
    bytes(buffer.array());
  }

  public void doubles(double... values) throws IOException {
    for (Span span : Span.cut(values.length, CHUNK)) {
      ByteBuffer buffer = ByteBuffer.allocate(8 * span.length()).order(order);
      buffer.asDoubleBuffer().put(values, span.from(), span.length());
      bytes(buffer.array());
    }
  }
}
