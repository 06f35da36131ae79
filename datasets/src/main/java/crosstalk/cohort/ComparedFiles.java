package crosstalk.cohort;

import crosstalk.filesystem.Location;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where the inputs of a subject with two conditions lie. Each condition's {@code recording} may be
 * a data covariance instead. Both have the same forward solution and bad channels.
 */
public record ComparedFiles(RecordedFiles active, RecordedFiles control) implements Serializable {
  /** The columns that this needs of a cohort table. */
  public static final List<String> COLUMNS = List.of("forward", "active", "control");

  public static ComparedFiles of(Cohort cohort, Cohort.Member member, List<String> bads) {
    return new ComparedFiles(
        condition(cohort, member, "active", bads), condition(cohort, member, "control", bads));
  }

  private static RecordedFiles condition(
      Cohort cohort, Cohort.Member member, String column, List<String> bads) {
    Location forward = cohort.file(member, "forward");
    forward.requireFile();
    Location file = cohort.file(member, column);
    return RecordedFiles.onGrid(
        forward,
        OpenRecording.isRecording(file) ? SameRun.parts(cohort, member, column) : List.of(file),
        RecordedFiles.bads(cohort, member, bads),
        Cleaning.of(cohort, member, column));
  }

  public Location forward() {
    return active.forward();
  }

  /** The files of the conditions that are recordings, and not covariances. */
  public List<Location> recordings() {
    return Stream.of(active.recording(), control.recording())
        .filter(parts -> OpenRecording.isRecording(parts.get(0)))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** By their role. */
  public Map<String, Location> inputs() {
    Map<String, Location> inputs = new LinkedHashMap<>(Map.of("forward", forward()));
    RecordedFiles.addParts(inputs, "active", active.recording());
    RecordedFiles.addParts(inputs, "control", control.recording());
    return inputs;
  }
}
