package crosstalk.io;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Compressed files, known by their content and not by their names. */
public final class Gzip {
  private static final int PAGE = 1 << 18;

  private Gzip() {}

  /** The content of a gzipped file, in memory; any other file as it is. */
  public static Bytes unpacked(Bytes file) {
    if (file.size() < 2 || file.slice(0, 2).getShort() != (short) 0x1f8b) {
      return file;
    }
    List<byte[]> pages = new ArrayList<>();
    long size = 0;
    try (InputStream in = new GZIPInputStream(new Sequential(file), PAGE)) {
      for (int filled = PAGE; filled == PAGE; size += filled) {
        Limits.checkMemory(file.name(), size + PAGE);
        byte[] page = new byte[PAGE];
        filled = in.readNBytes(page, 0, PAGE);
        pages.add(page);
      }
    } catch (IOException e) {
      throw InputException.in(
          file.name(),
          "is a gzip file that is cut short or damaged",
          "Copy or write the file again.");
    }
    return new MemoryBytes(file.name(), pages, PAGE, size);
  }

  private static final class Sequential extends InputStream {
    private final Bytes file;
    private long position;

    Sequential(Bytes file) {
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
}
