package crosstalk.filesystem;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import crosstalk.io.Bytes;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what one task reads of some files until that task ends, so that its passes over a recording
 * cost one reading of the file system. The first pages lie in the heap, and the rest in a temporary
 * file. A page for which neither has room is read again whenever it is wanted.
 */
public final class LocalCopies {
  private static final int PAGE = 1 << 18;

  /** A task on each core may keep this much, so that all together take a sixteenth of the heap. */
  private static final long HEAP_SHARE =
      Runtime.getRuntime().maxMemory() / 16 / Runtime.getRuntime().availableProcessors();

  /** The bytes that are left free in the temporary folder, for Spark and other programs. */
  private static final long LEFT_FREE = 1L << 30;

  private static final ThreadLocal<LocalCopies> OF_THIS_TASK = new ThreadLocal<>();

  private final Set<String> wanted = new HashSet<>();

  /** By a file's URI, size and time, so that a file that has changed is read anew. */
  private final Map<List<Object>, Copy> copies = new HashMap<>();

  private long heapLeft;
  private @Nullable FileChannel spool;
  private long spooled;

  private LocalCopies(long heapLeft) {
    this.heapLeft = heapLeft;
  }

  /** Runs a task on this thread. A task within another adds its files to those of the outer one. */
  public static <T> T during(List<Location> files, Supplier<T> task) {
    return during(files, HEAP_SHARE, task);
  }

  static <T> T during(List<Location> files, long heapShare, Supplier<T> task) {
    LocalCopies outer = OF_THIS_TASK.get();
    LocalCopies own = outer != null ? outer : new LocalCopies(heapShare);
    files.forEach(file -> own.wanted.add(file.uri()));
    OF_THIS_TASK.set(own);
    try {
      return task.get();
    } finally {
      if (outer == null) {
        OF_THIS_TASK.remove();
        own.close();
      }
    }
  }

  /** The copy, if the thread's task keeps this file; else the file itself. */
  static Bytes open(Location file, Location.Status status, Supplier<Bytes> source) {
    LocalCopies task = OF_THIS_TASK.get();
    return task == null || !task.wanted.contains(file.uri())
        ? source.get()
        : new Opened(
            file,
            task.copies.computeIfAbsent(
                List.of(file.uri(), status), first -> task.new Copy(source.get())));
  }

  private void close() {
    copies.values().forEach(copy -> copy.source.close());
    try {
      if (spool != null) {
        spool.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the page's position in the temporary file, or -1 if that cannot take it. */
  private long spool(byte[] page) {
    if (new File(System.getProperty("java.io.tmpdir")).getUsableSpace() < LEFT_FREE) {
      return -1;
    }
    try {
      if (spool == null) {
        spool =
            FileChannel.open(
                Files.createTempFile("crosstalk-", ".pages"), READ, WRITE, DELETE_ON_CLOSE);
      }
      for (ByteBuffer bytes = ByteBuffer.wrap(page); bytes.hasRemaining(); ) {
        spool.write(bytes, spooled + bytes.position());
      }
    } catch (IOException e) { // a copy only saves time, and the file itself can be read again
      return -1;
    }
    spooled += page.length;
    return spooled - page.length;
  }

  /** The pages of one file that have been read, by their number. */
  private final class Copy {
    private final Bytes source;
    private final Map<Long, byte[]> inHeap = new HashMap<>();
    private final Map<Long, Long> inSpool = new HashMap<>();

    Copy(Bytes source) {
      this.source = source;
    }

    /** Reads a range that lies within one page. */
    void read(long position, byte[] into, int offset, int length) throws IOException {
      long number = position / PAGE;
      int within = (int) (position % PAGE);
      if (!inHeap.containsKey(number) && !inSpool.containsKey(number)) {
        byte[] page = source.copy(number * PAGE, Math.min(PAGE, source.size() - number * PAGE));
        if (page.length <= heapLeft) {
          heapLeft -= page.length;
          inHeap.put(number, page);
        } else {
          inSpool.put(number, spool(page));
        }
      }
      byte[] page = inHeap.get(number);
      long start = inSpool.getOrDefault(number, -1L);
      if (page != null) {
        System.arraycopy(page, within, into, offset, length);
      } else if (start < 0 || spool == null) {
        source.read(position, into, offset, length);
      } else {
        for (ByteBuffer bytes = ByteBuffer.wrap(into, offset, length); bytes.hasRemaining(); ) {
          if (spool.read(bytes, start + within + bytes.position() - offset) < 0) {
            throw new EOFException("its temporary copy was cut short");
          }
        }
      }
    }
  }

  /** One opening of a copy. Closing it leaves the copy for the next. */
  private record Opened(Location file, Copy copy) implements Bytes {
    @Override
    public String name() {
      return file.name();
    }

    @Override
    public long size() {
      return copy.source.size();
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) {
      try {
        for (int done = 0, part; done < length; done += part) {
          part = (int) Math.min(length - done, PAGE - (position + done) % PAGE);
          copy.read(position + done, into, offset + done, part);
        }
      } catch (IOException e) {
        throw FileFaults.failed(file, "read", e);
      }
    }
  }
}
