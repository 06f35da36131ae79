package crosstalk.io;

import java.io.InputStream;

/** A file from its first byte to its last. */
final class SequentialBytes extends InputStream {
  private static final int PAGE = 1 << 18;

  private final Bytes file;
  private long position;

  SequentialBytes(Bytes file) {
    this.file = file;
  }

  /** Java's gzip reader looks here to learn whether another member follows. */
  @Override
  public int available() {
    return (int) Math.min(PAGE, file.size() - position);
  }

  @Override
  public int read() {
    return position < file.size() ? file.slice(position++, 1).get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    if (position == file.size()) {
      return -1;
    }
    int count = Math.min(length, available());
    file.read(position, into, offset, count);
    position += count;
    return count;
  }
}
