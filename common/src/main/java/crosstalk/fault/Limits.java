package crosstalk.fault;

/** The largest inputs that are accepted. Readers ask here before they allocate. */
public enum Limits {
  CHANNELS(4_096, "channels"),
  SOURCES(400_000, "sources"),
  VERTICES(2_000_000, "vertices in one surface"),
  TRIANGLES(4_000_000, "triangles in one surface"),
  GRID_POINTS(20_000_000, "grid points"),
  PARCELS(5_000, "parcels in one hemisphere"),
  EPOCHS(500_000, "epochs"),
  SUBJECTS(100_000, "subjects"),
  TEXT_BYTES(32L << 20, "bytes of text"),
  LINES(1_000_000, "lines"),
  EVENTS(1_000_000, "events"),
  FIF_TAGS(1_000_000, "FIF tags");

  private final long most;
  private final String unit;

  Limits(long most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  /** Returns a count that a file states, if it is within this limit. */
  public int check(String file, long count) {
    if (count < 0 || count > most) {
      throw InputException.in(
          file,
          Words.format("claims %,d %s, and Crosstalk takes up to %,d", count, unit, most),
          "If the file is not damaged, give a smaller one.");
    }
    return (int) count;
  }

  /** Refuses to hold a file's contents in more than half the heap, or in more than one array. */
  public static void checkMemory(String file, long bytes) {
    long most = Math.min(Runtime.getRuntime().maxMemory() / 2, Integer.MAX_VALUE - 16L);
    if (bytes > most) {
      throw InputException.in(
          file,
          Words.format("needs over %,d MB of memory, the most that one file may take", most >> 20),
          "Give Java more (CROSSTALK_MEMORY=8g, or "
              + Setting.EXECUTOR_MEMORY
              + " on a cluster), or give a smaller file.");
    }
  }
}
