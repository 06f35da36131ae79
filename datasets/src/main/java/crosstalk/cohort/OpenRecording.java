package crosstalk.cohort;

import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.WrongFile;
import crosstalk.io.brainvision.BrainVisionFile;
import crosstalk.io.edf.EdfFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Recording;
import crosstalk.storage.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A recording of any format, known by its content, with all its files open. */
public final class OpenRecording implements AutoCloseable {
  private final Map<Location, Bytes> files = new LinkedHashMap<>();
  private final Recording recording;

  public OpenRecording(Location file) {
    try {
      Bytes bytes = Gzip.unpacked(open(file));
      Function<String, Bytes> beside = name -> open(file.parent().resolve(name));
      if (EdfFile.fits(bytes)) {
        recording = EdfFile.open(bytes);
      } else if (BrainVisionFile.fits(bytes)) {
        recording = BrainVisionFile.open(bytes, beside);
      } else if (file.fileName().matches("(?i).*\\.fif(\\.gz)?")) {
        recording = RecordingFile.open(bytes, beside);
      } else {
        throw WrongFile.of(
            bytes,
            "a recording",
            "Give a raw or epochs .fif, an .edf or .bdf, or BrainVision's .vhdr.");
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** A covariance file alone, or else a recording's files, the given one first. */
  public static List<Location> partsOf(Location file, boolean mayBeCovariance) {
    if (mayBeCovariance && !isRecording(file)) {
      return List.of(file);
    }
    try (OpenRecording open = new OpenRecording(file)) {
      return List.copyOf(open.files.keySet());
    }
  }

  static boolean isRecording(Location file) {
    return file.read(
        bytes ->
            EdfFile.fits(bytes)
                || BrainVisionFile.fits(bytes)
                || RecordingFile.holdsSamples(bytes));
  }

  public Recording recording() {
    return recording;
  }

  @Override
  public void close() {
    files.values().forEach(Bytes::close);
  }

  private Bytes open(Location file) {
    return files.computeIfAbsent(file, Location::open);
  }
}
