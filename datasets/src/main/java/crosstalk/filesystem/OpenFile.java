package crosstalk.filesystem;

import crosstalk.io.Bytes;
import crosstalk.linalg.Span;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;

/**
 * A file on a Hadoop file system. Small reads come from a window, since each is a round trip. The
 * window grows while reads follow each other, and shrinks at a jump: a reader that picks tags or
 * annotations from between the samples must not fetch the samples too.
 */
final class OpenFile implements Bytes {
  private static final int WINDOW = 1 << 16;
  private static final int LEAST_WINDOW = 32;

  /** A read that skips no more bytes than this follows the one before. */
  private static final int GAP = 256;

  private final Location location;
  private final FSDataInputStream in;
  private final long size;

  /** The start of the file, as far as it was read in order. Readers go to and fro in a header. */
  private byte[] header = new byte[0];

  private byte[] window = new byte[0];
  private long windowStart;

  OpenFile(Location location, FSDataInputStream in, long size) {
    this.location = location;
    this.in = in;
    this.size = size;
  }

  @Override
  public String name() {
    return location.name();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    if (length >= WINDOW) {
      fill(position, into, offset, length);
      return;
    }
    long end = position + length;
    if (end > header.length && end <= WINDOW && position <= header.length + GAP) {
      byte[] longer = Arrays.copyOf(header, (int) Math.min(size, end + GAP + header.length / 4));
      fill(header.length, longer, header.length, longer.length - header.length);
      header = longer;
    }
    if (end <= header.length) {
      System.arraycopy(header, (int) position, into, offset, length);
      return;
    }
    if (position < windowStart || end > windowStart + window.length) {
      boolean follows = position >= windowStart && position <= windowStart + window.length + GAP;
      int ahead = Math.max(LEAST_WINDOW, follows ? Math.min(WINDOW, 2 * window.length) : 0);
      byte[] next = new byte[(int) Math.min(Math.max(length, ahead), size - position)];
      fill(position, next, 0, next.length);
      window = next;
      windowStart = position;
    }
    System.arraycopy(window, (int) (position - windowStart), into, offset, length);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw FileFaults.failed(location, "read", e);
    }
  }

  private void fill(long position, byte[] into, int offset, int length) {
    try {
      in.seek(position);
      // In pieces, because the JDK passes each through a native buffer of the same size.
      for (Span span : Span.cut(length, 4 * WINDOW)) {
        in.readFully(into, offset + span.from(), span.length());
      }
    } catch (IOException | FSError e) {
      throw FileFaults.failed(location, "read", e);
    }
  }
}
