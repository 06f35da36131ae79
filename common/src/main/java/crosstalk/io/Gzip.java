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
    try (InputStream in = new GZIPInputStream(file.stream(), PAGE)) {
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
}
