package crosstalk.cohort;

import crosstalk.anatomy.SourceSpace;
import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the inputs of a contrast between two conditions lie.
 *
 * @param active a covariance, or a recording's first file and then its other parts
 * @param bads channels to leave out beside those that the files mark
 */
public record ContrastFiles(
    Location forward,
    List<Location> active,
    List<Location> control,
    List<String> bads,
    Cleaning ofActive,
    Cleaning ofControl)
    implements Serializable {
  /** The columns that this needs of a cohort table. */
  public static final List<String> COLUMNS = List.of("forward", "active", "control");

  public static ContrastFiles of(Cohort cohort, Cohort.Member member, List<String> bads) {
    Location forward = cohort.file(member, "forward");
    forward.requireFile();
    return new ContrastFiles(
        forward,
        parts(cohort, member, "active"),
        parts(cohort, member, "control"),
        RecordedFiles.bads(cohort, member, bads),
        Cleaning.of(cohort, member, "active"),
        Cleaning.of(cohort, member, "control"));
  }

  private static List<Location> parts(Cohort cohort, Cohort.Member member, String column) {
    Location file = cohort.file(member, column);
    return OpenRecording.isRecording(file) ? SameRun.parts(cohort, member, column) : List.of(file);
  }

  /** Whether either condition is a recording, and not a covariance. */
  public boolean hasRecording() {
    return OpenRecording.isRecording(active.get(0)) || OpenRecording.isRecording(control.get(0));
  }

  /** By their role. */
  public Map<String, Location> inputs() {
    Map<String, Location> inputs = new LinkedHashMap<>(Map.of("forward", forward));
    RecordedFiles.addParts(inputs, "active", active);
    RecordedFiles.addParts(inputs, "control", control);
    return inputs;
  }

  /** The grid of a forward solution, which must have one. */
  public static Lattice lattice(ForwardLayout layout, String file) {
    String remedy =
        "Make one on a grid with 'crosstalk forward --grid 8', or with MNE-Python's"
            + " setup_volume_source_space.";
    if (layout.spaces().stream().anyMatch(space -> space.kind() == SourceSpace.Kind.SURFACE)) {
      throw InputException.in(
          file, "has sources on a surface, but all-to-all needs a volume forward solution", remedy);
    }
    return Lattice.of(layout.positions())
        .orElseThrow(
            () ->
                InputException.in(file, "has sources that do not lie on one regular grid", remedy));
  }
}
