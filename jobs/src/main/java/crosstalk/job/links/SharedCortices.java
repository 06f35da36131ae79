package crosstalk.job.links;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.AffineFit;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a cortex that stands in for a person's from the person's own. */
final class SharedCortices {
  /** In metres. A copy leaves rounding errors, and a real person's own folds over 5 mm. */
  private static final double SAME_FOLDS = 0.0002;

  /** Fewer sources could be fitted to any folds. */
  private static final int FEWEST = 20;

  private SharedCortices() {}

  /** By its name, or by the file that MNE-Python leaves in an MRI that it scaled to a head. */
  static boolean isNamedTemplate(RecordedFiles files) {
    return files.anatomy().startsWith("fsaverage")
        || files.subjects().subject(files.anatomy()).resolve("MRI scaling parameters.cfg").exists();
  }

  /**
   * Whether a cortex is a copy of the template's, under whatever name and at whatever size. A copy
   * numbers its vertices alike, and those of the grid come first.
   *
   * @param grid the template's, on its left white surface
   */
  static boolean isCopyOf(Points grid, ForwardLayout layout) {
    if (layout.cortex().isEmpty()) {
      return false;
    }
    int[] left = layout.cortex().get().left().vertices();
    int[] onGrid =
        IntStream.range(0, left.length).filter(source -> left[source] < grid.size()).toArray();
    Points copied = grid.pick(Arrays.stream(onGrid).map(source -> left[source]).toArray());
    return onGrid.length >= FEWEST
        && AffineFit.residual(copied, layout.positions().pick(onGrid)) < SAME_FOLDS;
  }

  /** The anatomies that the table gives to several people, who cannot all own them. */
  static Set<String> shared(Cohort cohort) {
    Map<String, Set<String>> people = new HashMap<>();
    for (Cohort.Member member : cohort.members()) {
      people.computeIfAbsent(member.anatomy(), none -> new HashSet<>()).add(member.person());
    }
    people.values().removeIf(owners -> owners.size() == 1);
    return people.keySet();
  }
}
