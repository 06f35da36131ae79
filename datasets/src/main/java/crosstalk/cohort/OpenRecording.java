package crosstalk.cohort;

import crosstalk.bids.BidsRecording;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.filesystem.Stamp;
import crosstalk.io.BareMatrix;
import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.RecordingPath;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.io.formats.RecordingFormats;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.workstore.MemoryCache;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A recording of any format, known by its content, with all its files open and its BIDS sidecars
 * applied.
 */
public final class OpenRecording implements AutoCloseable {
  private final Parts parts;
  private final Recording recording;

  public OpenRecording(Location file) {
    this(file, Cleaning.NONE);
  }

  public OpenRecording(Location file, Cleaning cleaning) {
    parts = new Parts(file);
    try {
      Recording read = BidsRecording.amend(RecordingFormats.open(parts.first()), file, parts::open);
      recording = cleaning.applyTo(read.withSamples(new KeepingTriggers(read.samples(), parts)));
    } catch (RuntimeException e) {
      parts.close();
      throw e;
    }
  }

  /**
   * A covariance file alone, or else a recording's files. What was given comes first, and may be a
   * folder.
   */
  public static List<Location> partsOf(Location file, boolean mayBeCovariance) {
    if (mayBeCovariance && !isRecording(file)) {
      return List.of(file);
    }
    try (OpenRecording open = new OpenRecording(file)) {
      return Stream.concat(Stream.of(file), open.files().stream()).distinct().toList();
    }
  }

  /** Whether it is not a covariance, or another FIF file without samples. */
  public static boolean isRecording(Location file) {
    try (Parts parts = new Parts(file)) {
      RecordingPath place = parts.first();
      boolean notFif =
          !RecordingFormats.find(place).orElse(RecordingFormats.FIF).equals(RecordingFormats.FIF);
      return notFif || RecordingFile.holdsSamples(place.open());
    }
  }

  /** The files that have been opened. */
  public List<Location> files() {
    return List.copyOf(parts.files.keySet());
  }

  public Recording recording() {
    return recording;
  }

  @Override
  public void close() {
    parts.close();
  }

  /**
   * Every check of a step cuts the epochs. Scanning a trigger channel for that reads the whole file
   * in most formats, so the JVM keeps the events.
   */
  private record KeepingTriggers(Recording.Samples stored, Parts parts)
      implements Recording.Samples {
    private static final int BYTES_PER_EVENT = 100;

    @Override
    public Matrix read(int[] channels, Span span) {
      return stored.read(channels, span);
    }

    @Override
    public List<Mark> scannedOnce(String scanned, Supplier<List<Mark>> scan) {
      List<Object> key = new ArrayList<>(List.of(scanned, parts.given.reading()));
      for (Location file : parts.files.keySet()) {
        key.add(List.of(MemoryCache.stamp(file), Stamp.of(file)));
      }
      return List.of(
          MemoryCache.OF_THIS_JVM.get(
              Mark[].class,
              key,
              () -> scan.get().toArray(Mark[]::new),
              events -> (long) BYTES_PER_EVENT * events.length));
    }
  }

  /** The files that were opened, in order. */
  private static final class Parts implements AutoCloseable {
    private final Location given;
    private final Map<Location, Bytes> files = new LinkedHashMap<>();
    private Optional<Bytes> unpacked = Optional.empty();

    Parts(Location given) {
      this.given = given;
    }

    RecordingPath first() {
      return new Part(this, given, given.status());
    }

    /** Only the given file may be gzipped: samples may begin with any bytes. */
    Bytes open(Location file) {
      Bytes bytes = files.computeIfAbsent(file, Location::open);
      if (file.equals(given) && unpacked.isEmpty()) {
        unpacked = Optional.of(Gzip.unpacked(bytes));
      }
      return file.equals(given) ? unpacked.orElseThrow() : bytes;
    }

    @Override
    public void close() {
      files.values().forEach(Bytes::close);
    }
  }

  private record Part(Parts parts, Location location, Optional<Location.Status> status)
      implements RecordingPath {
    @Override
    public String name() {
      return location.name();
    }

    @Override
    public String fileName() {
      return location.fileName();
    }

    @Override
    public boolean exists() {
      return status.isPresent();
    }

    @Override
    public boolean isFolder() {
      return status.filter(Location.Status::folder).isPresent();
    }

    @Override
    public Bytes open() {
      return parts.open(location);
    }

    @Override
    public String reading() {
      return location.reading();
    }

    /** Its numbers lie outside the heap, in a temporary file, of which few should be kept. */
    @Override
    public BareMatrix parsedOnce(Supplier<BareMatrix> parse) {
      return MemoryCache.OF_THIS_JVM.get(
          BareMatrix.class,
          List.of(MemoryCache.stamp(location), Stamp.of(location), reading()),
          parse,
          BareMatrix::size);
    }

    @Override
    public RecordingPath parent() {
      return at(location.parent());
    }

    @Override
    public RecordingPath child(String fileName) {
      if (fileName.matches("(?s)\\.{0,2}|.*[/\\x00].*")) {
        throw new InputException(
            Words.quote(fileName) + " is not the name of a file in " + name() + ".",
            "Copy or export the recording again.");
      }
      return at(location.resolve(fileName));
    }

    @Override
    public List<RecordingPath> children() {
      return location.list().stream().map(this::at).toList();
    }

    private RecordingPath at(Location other) {
      return new Part(parts, other, other.status());
    }
  }
}
