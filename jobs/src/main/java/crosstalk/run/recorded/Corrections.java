package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.recording.CommonBand;
import crosstalk.rhythms.PeakBand;
import crosstalk.run.Run;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What is done about the ways in which a cohort was recorded.
 *
 * @param kept the differences between its recordings that are not removed
 * @param following the bands that are moved to each person's alpha peak
 * @param found what an earlier step of the same run has found, so that it is not looked for again
 */
public record Corrections(
    boolean undoSkew, List<Difference> kept, List<PeakBand> following, Optional<Harmony> found) {
  /** A way in which recordings can be made equal. */
  public enum Difference {
    SENSORS,
    FILTERS,
    RANK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Corrections(boolean undoSkew, List<Difference> kept) {
    this(undoSkew, kept, List.of(), Optional.empty());
  }

  public Corrections following(List<PeakBand> bands) {
    return new Corrections(undoSkew, kept, bands, found);
  }

  boolean removes(Difference difference) {
    return !kept.contains(difference);
  }

  /** Takes each recording's filters by its name. */
  public CommonBand band(Map<String, CommonBand.Filters> filters) {
    return removes(Difference.FILTERS) ? CommonBand.of(filters) : CommonBand.ANY;
  }

  public Harmony harmony(Run run, Cohort cohort, Estimation estimation) {
    return found.orElseGet(() -> Harmony.find(run, cohort, estimation, this));
  }

  /** For later steps on the same recordings and channels. */
  public Corrections given(Harmony harmony) {
    return new Corrections(undoSkew, kept, following, Optional.of(harmony));
  }
}
