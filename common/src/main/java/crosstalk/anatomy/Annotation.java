package crosstalk.anatomy;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One hemisphere's labelled mesh.
 *
 * @param labels for each vertex an index into the entries, or {@link #UNLABELLED}
 */
public record Annotation(List<Entry> entries, int[] labels) {
  public static final int UNLABELLED = -1;

  private static final Set<String> NOT_CORTEX =
      Set.of(
          "unknown",
          "corpuscallosum",
          "medial_wall",
          "background+freesurfer_defined_medial_wall",
          "???");

  /** A region's name, and its colour as 0xRRGGBB. */
  public record Entry(String name, int colour) {
    public boolean isCortex() {
      return !NOT_CORTEX.contains(name.toLowerCase(Locale.ROOT));
    }
  }
}
