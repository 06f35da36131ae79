package crosstalk.heads;

import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Volume;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.table.TextFile;
import crosstalk.table.WordLines;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Volume atlases, and the way from a subject's sources to them. */
public final class VolumeFiles {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

  private VolumeFiles() {}

  /** A NIfTI atlas in MNI space, with its regions' names if a table lies beside it. */
  public static VolumeAtlas atlas(Location image) {
    Volume volume = image.read(bytes -> NiftiFile.read(bytes, Frame.MNI));
    return VolumeAtlas.of(
        volume,
        labelTable(image).map(table -> table.read(VolumeFiles::names)).orElse(Map.of()),
        image.name());
  }

  /** For {@code aal.nii.gz}: {@code aal.tsv}, {@code aal.txt} or {@code aal.nii.txt}. */
  public static Optional<Location> labelTable(Location image) {
    String stem = image.fileName().replaceFirst("(?i)\\.nii(\\.gz)?$", "");
    return Stream.of(".tsv", ".txt", ".nii.txt")
        .map(ending -> image.parent().resolve(stem + ending))
        .filter(Location::exists)
        .findFirst();
  }

  /** From the MRI frame of any forward solution's sources to MNI space. */
  public static Transform toMni(SubjectsFolder subjects, String anatomy, SourceSpace space) {
    Optional<Location> white = Optional.of(subjects.surfaces(anatomy, "white").left());
    Transform toScanner =
        space.mriToScanner().orElseGet(() -> toScanner(white.filter(Location::exists)));
    return toMni(toScanner, talairach(subjects, anatomy));
  }

  static Transform toMni(Transform mriToScanner, Optional<Location> talairach) {
    return mriToScanner.then(
        talairach
            .map(file -> file.read(VolumeFiles::readTalairach))
            .orElseGet(() -> Transform.identity(Frame.SCANNER, Frame.MNI)));
  }

  static Transform toScanner(Optional<Location> surface) {
    return surface
        .map(file -> file.read(SurfaceFile::readToScanner))
        .orElseGet(() -> Transform.identity(Frame.MRI, Frame.SCANNER));
  }

  /** Empty for FreeSurfer's averages, which lie in MNI space and need none. */
  public static Optional<Location> talairach(SubjectsFolder subjects, String anatomy) {
    Location file = subjects.subject(anatomy).resolve("mri/transforms/talairach.xfm");
    return SubjectsFolder.isAverage(anatomy) && !file.exists()
        ? Optional.empty()
        : Optional.of(SubjectsFolder.required(file));
  }

  static Transform readTalairach(Bytes file) {
    String remedy =
        "Give the talairach.xfm that recon-all wrote: Linear_Transform =, then three lines of four"
            + " numbers.";
    TextFile whole = TextFile.read(file, "an MNI transform");
    WordLines text =
        WordLines.of(
            new TextFile(
                whole.name(), whole.text().replace(';', ' ').replace("=", " = "), List.of()));
    int at = text.indexOf("Linear_Transform") + 1;
    if (at == 0 || at + 3 > text.lines().size()) {
      throw InputException.in(file.name(), "holds no linear transform", remedy);
    }
    List<double[]> rows =
        text.lines().subList(at, at + 3).stream()
            .map(line -> text.numbers(line, 0, 4, remedy))
            .toList();
    Transform transform =
        new Transform(
            Frame.SCANNER,
            Frame.MNI,
            rows.stream().flatMapToDouble(row -> Arrays.stream(row, 0, 3)).toArray(),
            new Vector3D(rows.stream().mapToDouble(row -> 1e-3 * row[3]).toArray()));
    if (!transform.isRegular()) {
      throw InputException.in(file.name(), "holds a transform that cannot be inverted", remedy);
    }
    return transform;
  }

  /**
   * A line is a number and a name, as in BIDS and FreeSurfer's tables, or ends in a name and a
   * number, as in AAL's.
   */
  static Map<Integer, String> names(Bytes file) {
    Map<Integer, String> names = new HashMap<>();
    String text = TextFile.read(file, "a table of labels").text();
    for (String line : text.lines().map(TextFile::trim).toList()) {
      String[] parts = line.split(line.contains("\t") ? "\t+" : " +", 0);
      List<String> cells = Stream.of(parts).map(TextFile::trim).toList();
      int last = cells.size() - 1;
      if (last > 0 && WHOLE.matcher(cells.get(0)).matches()) {
        names.putIfAbsent(Integer.valueOf(cells.get(0)), cells.get(1));
      } else if (last > 0 && !line.startsWith("#") && WHOLE.matcher(cells.get(last)).matches()) {
        names.putIfAbsent(Integer.valueOf(cells.get(last)), cells.get(last - 1));
      }
    }
    return names;
  }
}
