package crosstalk.io.matlab;

import crosstalk.io.Bytes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Random access to the content of a zlib stream, without keeping that content in memory. Such a
 * stream can only be read forwards, so a few cursors stay where they were left: reads that overlap
 * take turns among them, and the time for a pass stays in proportion to its length.
 */
final class InflatedBytes implements Bytes {
  /** No deflated stream grows by more. */
  static final int GREATEST_RATIO = 1032;

  private static final int CURSORS = 12;
  private static final int PAGE = 1 << 16;

  private final Bytes file;
  private final long start;
  private final long packed;

  /** The one used longest ago comes first. */
  private final List<Cursor> cursors = new ArrayList<>();

  InflatedBytes(Bytes file, long start, long packed) {
    this.file = file;
    this.start = start;
    this.packed = packed;
  }

  @Override
  public String name() {
    return file.name();
  }

  /** The most that it can hold; the stream does not say. */
  @Override
  public long size() {
    return packed * GREATEST_RATIO;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    Cursor cursor = before(position);
    for (int done = 0; done < length; ) {
      cursor.reach(position + done + 1);
      int within = (int) (position + done - cursor.pageStart);
      int part = Math.min(length - done, cursor.filled - within);
      System.arraycopy(cursor.page, within, into, offset + done, part);
      done += part;
    }
  }

  /** Checks that the content ends here, and so tests its checksum. */
  void requireEnd(long end) {
    Cursor cursor = before(end);
    cursor.reach(end);
    // Some programs count the last padding, and some do not.
    while (!cursor.inflater.finished() && cursor.pageStart < end + Long.BYTES) {
      cursor.turnPage();
    }
    if (!cursor.inflater.finished()) {
      throw MatSelection.damaged(file, "a compressed variable holds more than it claims");
    }
    close();
  }

  /** Frees the cursors. It can still be read. */
  @Override
  public void close() {
    cursors.forEach(cursor -> cursor.inflater.end());
    cursors.clear();
  }

  private Cursor before(long position) {
    if (!cursors.isEmpty()) {
      Cursor last = cursors.get(cursors.size() - 1);
      if (position >= last.pageStart && position <= last.pageStart + last.filled) {
        return last;
      }
    }
    Cursor nearest =
        cursors.stream()
            .filter(cursor -> cursor.pageStart <= position)
            .max(Comparator.comparingLong(cursor -> cursor.pageStart))
            .orElseGet(Cursor::new);
    cursors.remove(nearest);
    cursors.add(nearest);
    if (cursors.size() > CURSORS) {
      cursors.remove(0).inflater.end();
    }
    return nearest;
  }

  private final class Cursor {
    private final Inflater inflater = new Inflater();
    private final byte[] page = new byte[(int) Math.min(PAGE, 8 * packed + 8)];
    private long consumed;
    private long pageStart;
    private int filled;

    void reach(long end) {
      while (pageStart + filled < end) {
        if (inflater.finished()) {
          throw MatSelection.damaged(file, "a compressed variable holds less than it claims");
        }
        turnPage();
      }
    }

    void turnPage() {
      pageStart += filled;
      try {
        filled = inflater.inflate(page);
      } catch (DataFormatException e) {
        throw MatSelection.damaged(file, "a compressed variable does not unpack");
      }
      if (filled == 0 && !inflater.finished()) {
        if (consumed == packed || !inflater.needsInput()) {
          throw MatSelection.damaged(file, "a compressed variable ends early");
        }
        long count = Math.min(PAGE, packed - consumed);
        inflater.setInput(file.copy(start + consumed, count));
        consumed += count;
      }
    }
  }
}
