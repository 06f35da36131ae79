package crosstalk.io.formats;

import crosstalk.fault.InputException;
import crosstalk.io.RecordingPath;
import crosstalk.io.WrongFile;
import crosstalk.io.brainvision.BrainVisionFile;
import crosstalk.io.ctf.CtfDataset;
import crosstalk.io.edf.EdfFile;
import crosstalk.io.egi.MffFolder;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.io.matlab.EeglabFile;
import crosstalk.io.matlab.FieldTripFile;
import crosstalk.io.matrix.MatrixDescription;
import crosstalk.io.matrix.MatrixFile;
import crosstalk.io.matrix.MatrixSetting;
import crosstalk.recording.Recording;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Every format that a recording may have. A new one is a reader, and a line here. */
public final class RecordingFormats {
  /**
   * One format.
   *
   * @param endings of the file or folder that a user names, in lower case
   * @param fits looks at a name and a few bytes, of a file or a folder that exists
   * @param reader takes what fits
   */
  public record Format(
      String name,
      List<String> endings,
      Predicate<RecordingPath> fits,
      Function<RecordingPath, Recording> reader) {}

  public static final Format FIF =
      new Format("FIF", List.of(".fif", ".fif.gz"), RecordingFile::fits, RecordingFile::open);

  private static final Format MATLAB =
      new Format(
          "FieldTrip, or a matrix", List.of(".mat"), FieldTripFile::fits, RecordingFormats::matlab);

  /** It may have any name, and so is tried after all that is known by name. */
  private static final Format MATRIX =
      new Format("a matrix as text or .npy", List.of(), MatrixFile::fits, MatrixFile::open);

  /** The first that fits is taken. */
  public static final List<Format> ALL =
      List.of(
          new Format("EDF or BDF", List.of(".edf", ".bdf"), EdfFile::fits, EdfFile::open),
          new Format(
              "BrainVision",
              List.of(".vhdr", ".ahdr"),
              BrainVisionFile::fits,
              BrainVisionFile::open),
          new Format("EEGLAB", List.of(".set"), EeglabFile::fits, EeglabFile::open),
          new Format("CTF", List.of(".ds"), CtfDataset::fits, CtfDataset::open),
          new Format("EGI", List.of(".mff"), MffFolder::fits, MffFolder::open),
          FIF,
          MATLAB);

  private RecordingFormats() {}

  /**
   * The format that fits.
   *
   * @throws InputException for a recording that has to be converted first
   */
  public static Optional<Format> find(RecordingPath path) {
    Optional<Format> found = ALL.stream().filter(format -> format.fits.test(path)).findFirst();
    if (found.isPresent()) {
      return found;
    }
    OtherFormats.refuse(path);
    return MatrixFile.fits(path) ? Optional.of(MATRIX) : Optional.empty();
  }

  /** Opens a recording of any format, or says what else it is. */
  public static Recording open(RecordingPath path) {
    Format format = find(path).orElseThrow(() -> unknown(path));
    Recording recording = format.reader.apply(path);
    return format.equals(MATRIX) || format.equals(MATLAB)
        ? recording
        : recording.withNotes(MatrixFile.unused(path));
  }

  private static Recording matlab(RecordingPath path) {
    if (!MatrixDescription.decode(path.reading()).get(MatrixSetting.VARIABLE).isEmpty()) {
      return MatrixFile.open(path);
    }
    return FieldTripFile.open(path)
        .map(structure -> structure.withNotes(MatrixFile.unused(path)))
        .orElseGet(() -> MatrixFile.open(path));
  }

  private static InputException unknown(RecordingPath path) {
    String formats =
        ALL.stream()
            .map(format -> format.name + " (" + String.join(", ", format.endings) + ")")
            .collect(Collectors.joining("; "));
    String remedy =
        "Give a recording in one of these formats: " + formats + "; or " + MATRIX.name + ".";
    return path.isFolder()
        ? InputException.in(path.name(), "is a folder, and not a recording", remedy)
        : WrongFile.of(path.open(), "a recording", remedy);
  }
}
