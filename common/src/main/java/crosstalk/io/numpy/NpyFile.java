package crosstalk.io.numpy;

import crosstalk.fault.InputException;
import crosstalk.io.BinaryOutput;
import crosstalk.io.Bytes;
import crosstalk.linalg.FloatMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stack of matrices as a {@code .npy} file of 32-bit floats, whose shape is (matrices, columns,
 * rows).
 *
 * @param start the position of the first value
 */
public record NpyFile(Bytes file, int start, int count, int columns, int rows) {
  private static final String MAGIC = "\u0093NUMPY\1\0";
  private static final int ALIGNMENT = 64;
  private static final String HEADER = "{'descr': '<f4', 'fortran_order': False, 'shape': (";
  private static final Pattern SHAPE =
      Pattern.compile(Pattern.quote(HEADER) + "(\\d{1,7}), (\\d{1,5}), (\\d{1,7})\\)");

  /** Reads the header. The file must stay open. */
  public static NpyFile open(Bytes file) {
    ByteBuffer first = file.slice(0, MAGIC.length() + 2).order(ByteOrder.LITTLE_ENDIAN);
    int start = first.limit() + first.getChar(MAGIC.length());
    String header = file.latin1(0, start);
    Matcher shape = SHAPE.matcher(header);
    if (!header.startsWith(MAGIC) || !shape.find()) {
      throw InputException.in(
          file.name(),
          "is not a NumPy array of 32-bit floats in three dimensions",
          "Write the file again.");
    }
    int count = Integer.parseInt(shape.group(1));
    int columns = Integer.parseInt(shape.group(2));
    return new NpyFile(file, start, count, columns, Integer.parseInt(shape.group(3)));
  }

  /** The matrices are of one size, and are asked for one at a time. */
  public static void write(OutputStream stream, int count, IntFunction<FloatMatrix> matrices)
      throws IOException {
    FloatMatrix first = matrices.apply(0);
    String shape = HEADER + count + ", " + first.columns() + ", " + first.rows() + "), }";
    String header =
        shape + " ".repeat(Math.floorMod(-MAGIC.length() - 3 - shape.length(), ALIGNMENT)) + "\n";
    BinaryOutput out = new BinaryOutput(stream, ByteOrder.LITTLE_ENDIAN);
    out.bytes(
        (MAGIC + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
    for (int i = 0; i < count; i++) {
      out.floats(matrices.apply(i).data());
    }
  }

  public FloatMatrix matrix(int index) {
    long bytes = (long) Float.BYTES * rows * columns;
    ByteBuffer values = file.slice(start + index * bytes, bytes).order(ByteOrder.LITTLE_ENDIAN);
    FloatMatrix matrix = FloatMatrix.zeros(rows, columns);
    values.asFloatBuffer().get(matrix.data());
    return matrix;
  }
}
