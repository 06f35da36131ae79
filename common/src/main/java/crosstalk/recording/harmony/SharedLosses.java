package crosstalk.recording.harmony;

import crosstalk.recording.Recording;
import crosstalk.sensors.Projection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a recording gives up because others lack it. Channels go by their forward solution's names.
 *
 * @param spare the sensors that other caps lack
 * @param lost the sensors that another recording of its person lacks or has as bad
 * @param projections those of other recordings, each of one pattern if they are its person's
 * @param components the patterns of what the samples of one of its person's recordings lack
 */
public record SharedLosses(
    List<String> spare,
    List<String> lost,
    List<Projection> projections,
    List<Projection> components) {
  public static final SharedLosses NONE = ofCohort(List.of(), List.of());

  public static SharedLosses ofCohort(List<String> spare, List<Projection> projections) {
    return new SharedLosses(spare, List.of(), projections, List.of());
  }

  public SharedLosses and(SharedLosses more) {
    return new SharedLosses(
        join(spare, more.spare),
        join(lost, more.lost),
        join(projections, more.projections),
        join(components, more.components));
  }

  public boolean isNone() {
    return equals(NONE);
  }

  public List<String> sensors() {
    return join(spare, lost);
  }

  int dimensions() {
    return sensors().size() + projections.size() + components.size();
  }

  /** With the sensors marked bad, and the projectors added. */
  public Recording applyTo(Recording recording) {
    return isNone()
        ? recording
        : recording
            .withBads(spare, "other recordings of the cohort lack it")
            .withBads(lost, "another recording of this person lacks it, or has it as bad")
            .withMoreProjections(join(projections, components));
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
