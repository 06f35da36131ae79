package crosstalk.io.fiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.geometry.Points;
import crosstalk.io.BinaryOutput;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the tags and blocks of a FIF file. The same content gives the same bytes. */
final class FifOutput {
  private static final int FORMAT_1_4 = 0x1_0004;

  private final BinaryOutput out;

  /** Begins the file, which {@link #finish} ends. */
  FifOutput(OutputStream stream) throws IOException {
    out = new BinaryOutput(stream);
    header(TagKind.FILE_ID, Tag.ID, 20);
    out.ints(FORMAT_1_4, 0, 0, 0, Integer.MAX_VALUE); // no machine, and MNE's mark for no date
    integers(TagKind.DIRECTORY_POINTER, -1);
    integers(TagKind.FREE_LIST, -1);
  }

  void finish() throws IOException {
    out.ints(TagKind.NOTHING.code, 0, 0, FifTree.NEXT_NONE);
  }

  void start(BlockKind kind) throws IOException {
    integers(TagKind.BLOCK_START, kind.code);
  }

  void end(BlockKind kind) throws IOException {
    integers(TagKind.BLOCK_END, kind.code);
  }

  void integers(TagKind kind, int... values) throws IOException {
    header(kind, Tag.INT, 4L * values.length);
    out.ints(values);
  }

  void floats(TagKind kind, double... values) throws IOException {
    header(kind, Tag.FLOAT, 4L * values.length);
    out.asFloats(values);
  }

  void doubles(TagKind kind, double[] values) throws IOException {
    header(kind, Tag.DOUBLE, 8L * values.length);
    out.doubles(values);
  }

  void text(TagKind kind, String text) throws IOException {
    Charset charset = ISO_8859_1.newEncoder().canEncode(text) ? ISO_8859_1 : UTF_8;
    struct(kind, Tag.TEXT, text.getBytes(charset));
  }

  void names(TagKind kind, List<String> names) throws IOException {
    text(
        kind,
        names.stream().map(name -> name.replace(":", Tag.COLON)).collect(Collectors.joining(":")));
  }

  void struct(TagKind kind, int type, byte[] bytes) throws IOException {
    header(kind, type, bytes.length);
    out.bytes(bytes);
  }

  /** The file holds matrices row by row, so it gets the transpose of this one. */
  void transposed(TagKind kind, FloatMatrix matrix) throws IOException {
    header(kind, Tag.MATRIX | Tag.FLOAT, 4L * matrix.data().length + 12);
    out.floats(matrix.data());
    out.ints(matrix.rows(), matrix.columns(), 2);
  }

  /** Writes the transpose of some of a matrix's rows, without copying the matrix. */
  void transposed(TagKind kind, FloatMatrix matrix, int[] rows) throws IOException {
    header(kind, Tag.MATRIX | Tag.FLOAT, 4L * rows.length * matrix.columns() + 12);
    float[] column = new float[rows.length];
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = 0; i < rows.length; i++) {
        column[i] = matrix.get(rows[i], j);
      }
      out.floats(column);
    }
    out.ints(rows.length, matrix.columns(), 2);
  }

  /** Begins an array whose {@link #elements} follow in pieces. */
  void startArray(TagKind kind, boolean doubles, int[] sizes) throws IOException {
    long count = Arrays.stream(sizes).asLongStream().reduce(1, Math::multiplyExact);
    long bytes = (doubles ? 8 : 4) * count + 4L * (sizes.length + 1);
    header(kind, Tag.MATRIX | (doubles ? Tag.DOUBLE : Tag.FLOAT), bytes);
  }

  /** The size of the fastest dimension comes first. */
  void endArray(int[] sizes) throws IOException {
    out.ints(sizes);
    out.ints(sizes.length);
  }

  void elements(boolean doubles, double[] values) throws IOException {
    if (doubles) {
      out.doubles(values);
    } else {
      out.asFloats(values);
    }
  }

  void points(TagKind kind, Points points) throws IOException {
    transposed(kind, new Matrix(3, points.size(), points.xyz()).toFloats());
  }

  /** The file counts a triangle's vertices from one. */
  void triangles(TagKind kind, int[] corners) throws IOException {
    header(kind, Tag.MATRIX | Tag.INT, 4L * corners.length + 12);
    out.ints(Arrays.stream(corners).map(corner -> corner + 1).toArray());
    out.ints(3, corners.length / 3, 2);
  }

  private void header(TagKind kind, int type, long size) throws IOException {
    out.ints(kind.code, type, Math.toIntExact(size), FifTree.NEXT_FOLLOWS);
  }
}
