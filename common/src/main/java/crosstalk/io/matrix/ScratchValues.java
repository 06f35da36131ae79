package crosstalk.io.matrix;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import crosstalk.fault.InputException;
import crosstalk.io.BareMatrix;
import crosstalk.io.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers that were slow to parse or unpack, kept outside the heap in a temporary file that has no
 * name. The file is mapped, so it lasts as long as its values are in use, and no longer.
 */
final class ScratchValues implements AutoCloseable {
  /** The values in one mapping, which cannot exceed 2 GB. */
  private static final int SEGMENT = 1 << 27;

  private static final int PAGE = 1 << 13;

  private final String source;
  private final FileChannel file;
  private final ByteBuffer page =
      ByteBuffer.allocate(PAGE * Double.BYTES).order(ByteOrder.nativeOrder());
  private long count;

  /** The source is the name of the file that the numbers come from. */
  ScratchValues(String source) {
    this.source = source;
    try {
      file =
          FileChannel.open(Files.createTempFile("crosstalk", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failed(source, e);
    }
  }

  /** The same matrix, which no longer needs its file and can be read in any order. */
  static BareMatrix copy(String source, BareMatrix matrix) {
    try (ScratchValues scratch = new ScratchValues(source)) {
      for (long at = 0; at < matrix.size(); at += PAGE) {
        for (double value : matrix.values().read(at, (int) Math.min(PAGE, matrix.size() - at))) {
          scratch.add(value);
        }
      }
      return new BareMatrix(
          matrix.rows(), matrix.columns(), matrix.byRows(), scratch.finish(), matrix.margins());
    }
  }

  void add(double value) {
    if (!page.hasRemaining()) {
      flush();
    }
    page.putDouble(value);
    count++;
  }

  /** What was added. Any thread may read it, also after this is closed. */
  Numbers finish() {
    flush();
    List<DoubleBuffer> segments = new ArrayList<>();
    try {
      for (long at = 0; at < count; at += SEGMENT) {
        long bytes = Math.min(SEGMENT, count - at) * Double.BYTES;
        segments.add(
            file.map(FileChannel.MapMode.READ_ONLY, at * Double.BYTES, bytes)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer());
      }
    } catch (IOException e) {
      throw failed(source, e);
    }
    return (first, length) -> {
      double[] values = new double[length];
      for (int done = 0; done < length; ) {
        int within = (int) ((first + done) % SEGMENT);
        int part = Math.min(length - done, SEGMENT - within);
        segments.get((int) ((first + done) / SEGMENT)).get(within, values, done, part);
        done += part;
      }
      return values;
    };
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failed(source, e);
    }
  }

  private void flush() {
    try {
      for (page.flip(); page.hasRemaining(); ) {
        file.write(page);
      }
      page.clear();
    } catch (IOException e) {
      throw failed(source, e);
    }
  }

  private static InputException failed(String source, IOException cause) {
    return InputException.in(
        source,
        "cannot be unpacked into "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + cause.getMessage()
            + ")",
        "Make room there, or name another folder: CROSSTALK_JAVA_OPTIONS=-Djava.io.tmpdir=DIR.");
  }
}
