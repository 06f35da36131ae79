package crosstalk.cohort.draft;

import crosstalk.cohort.OpenRecording;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.io.Gzip;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.io.formats.RecordingFormats;
import crosstalk.io.matrix.MatrixFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files below a study's folder. A recording that is a folder counts as one file. */
final class FolderContents {
  /**
   * The extensions of recordings, the preferred first. The last belong to formats that must be
   * converted. Such files get a row, so that a check can say how to convert them.
   */
  private static final List<String> EXTENSIONS =
      Stream.of(
              Stream.of("fif", "ds", "mff"),
              RecordingFormats.ALL.stream()
                  .flatMap(format -> format.endings().stream())
                  .map(ending -> ending.substring(1).replace(".gz", "")),
              Stream.of("rec", "con", "sqd", "cnt", "cdt"))
          .flatMap(endings -> endings)
          .distinct()
          .toList();

  private static final Pattern RECORDING =
      Pattern.compile("(?i)\\.(" + String.join("|", EXTENSIONS) + ")(\\.gz)?$");

  /** The usual extensions of bare matrices. Many other files have them too. */
  private static final Pattern MATRIX =
      Pattern.compile("(?i)\\.(csv|tsv|txt|npy|asc|dat|eea)(\\.gz)?$");

  /** Tables that describe a study. They are no recordings, even if they hold only numbers. */
  private static final Pattern ABOUT =
      Pattern.compile(
          "(?i)(.*[-_])?(participants|cohort|events|channels|electrodes|scans|sessions)\\..*");

  private static final Pattern OTHER_FIF =
      Pattern.compile(
          "(?i).*[-_](fwd|inv|cov|ave|bem|sol|src|ica|proj|fiducials|head)\\.fif(\\.gz)?");
  private static final String FREESURFER = "surf|label|mri|stats|scripts|touch";
  private static final int DEEPEST = 8;

  /** In bytes. A smaller table of numbers is no recording. */
  private static final int LEAST_MATRIX = 1 << 14;

  private final Location folder;
  private final List<Location> files = new ArrayList<>();

  /** Leaves out hidden files, FreeSurfer's own folders, and the folders whose names are skipped. */
  FolderContents(Location folder, Predicate<String> skipped) {
    this.folder = folder;
    walk(folder, skipped, DEEPEST);
  }

  /** A name or a path without a recording's extension. */
  static String stem(String name) {
    return (RECORDING.matcher(name).find() ? RECORDING : MATRIX).matcher(name).replaceFirst("");
  }

  static boolean isNamedAsRecording(Location file) {
    return RECORDING.matcher(file.fileName()).find()
        && !OTHER_FIF.matcher(file.fileName()).matches();
  }

  static boolean isNamedAsMatrix(Location file) {
    return MATRIX.matcher(file.fileName()).find();
  }

  /**
   * The bare matrices among these files.
   *
   * @param withDamaged takes all files of a matrix's extension, so that a reader says what is wrong
   */
  static List<Location> matrices(List<Location> files, boolean withDamaged) {
    List<Location> candidates =
        files.stream()
            .filter(file -> !isNamedAsRecording(file) && !ABOUT.matcher(file.fileName()).matches())
            .toList();
    List<Location> readable = candidates.stream().filter(FolderContents::isMatrix).toList();
    Set<String> extensions =
        readable.stream().map(FolderContents::extension).collect(Collectors.toSet());
    return withDamaged
        ? candidates.stream().filter(file -> extensions.contains(extension(file))).toList()
        : readable;
  }

  private static boolean isMatrix(Location file) {
    return file.read(
        bytes -> bytes.size() >= LEAST_MATRIX && MatrixFile.fits(Gzip.unpacked(bytes)));
  }

  static String extension(Location file) {
    return file.fileName()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.gz$", "")
        .replaceAll(".*\\.", "");
  }

  /** Of one recording in several formats, the one that is likely to hold most comes first. */
  static Comparator<Location> byFormat() {
    return Comparator.comparingInt(file -> EXTENSIONS.indexOf(extension(file)));
  }

  Location folder() {
    return folder;
  }

  List<Location> files() {
    return files;
  }

  /** The files whose names match a regular expression. */
  List<Location> named(String pattern) {
    return named(files, pattern);
  }

  static List<Location> named(List<Location> files, String pattern) {
    Predicate<String> fits = Pattern.compile(pattern).asMatchPredicate();
    return files.stream().filter(file -> fits.test(file.fileName())).toList();
  }

  String path(Location file) {
    return file.below(folder).orElse(file.absolute());
  }

  /** Without FIF files that hold no samples, or that are a later part of a split recording. */
  static List<Location> whole(List<Location> named) {
    Set<String> dropped = new HashSet<>();
    for (Location file : named) {
      if (extension(file).equals("fif") && !dropped.contains(file.uri())) {
        dropped.addAll(filesToDrop(file));
      }
    }
    return named.stream().filter(file -> !dropped.contains(file.uri())).toList();
  }

  private static List<String> filesToDrop(Location fif) {
    try {
      return fif.read(RecordingFile::holdsSamples)
          ? OpenRecording.partsOf(fif, false).stream().skip(1).map(Location::uri).toList()
          : List.of(fif.uri());
    } catch (InputException e) {
      // A damaged file keeps its row, so that whatever reads it says what is wrong.
      return List.of();
    }
  }

  private void walk(Location within, Predicate<String> skipped, int depth) {
    for (Location entry : within.list()) {
      String name = entry.fileName();
      if (name.startsWith(".") || name.equals("__MACOSX")) {
        continue;
      }
      if (!entry.isFolder() || name.matches("(?i).*\\.(ds|mff)")) {
        files.add(entry);
      } else if (depth > 0 && !skipped.test(name) && !name.matches(FREESURFER)) {
        walk(entry, skipped, depth - 1);
      }
    }
  }
}
