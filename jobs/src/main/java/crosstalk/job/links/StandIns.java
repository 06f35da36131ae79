package crosstalk.job.links;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.geometry.AffineFit;
import crosstalk.geometry.Points;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells a cortex that stands in for a person's from the person's own. */
final class StandIns {
  /**
   * In metres. The way to the nearest vertex of the grid leaves under 2 mm, and a person's own
   * folds over 5.
   */
  private static final double SAME_FOLDS = 0.003;

  private StandIns() {}

  /** By its name, or by the file that MNE-Python leaves in an MRI that it scaled to a head. */
  static boolean isNamedTemplate(RecordedFiles files) {
    return files.anatomy().startsWith("fsaverage")
        || files.subjects().subject(files.anatomy()).resolve("MRI scaling parameters.cfg").exists();
  }

  /**
   * Whether sources lie on the template's folds, under whatever name and at whatever size.
   *
   * @param homes each source's vertex of the template
   */
  static boolean hasFoldsOf(Points template, Points sources, int[] homes) {
    return AffineFit.residual(template.pick(homes), sources) < SAME_FOLDS;
  }

  /** The anatomies that the table gives to several people, who cannot all own them. */
  static Set<String> shared(Cohort cohort) {
    return cohort.members().stream()
        .collect(
            Collectors.groupingBy(
                Cohort.Member::anatomy,
                Collectors.mapping(Cohort.Member::person, Collectors.toSet())))
        .entrySet()
        .stream()
        .filter(anatomy -> anatomy.getValue().size() > 1)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
