package crosstalk.cohort;

import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.recording.Recording;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import java.util.List;
import java.util.Optional;

/** One condition's covariance or recording, open. */
final class ConditionFile implements AutoCloseable {
  private final Location file;
  private final Optional<OpenRecording> open;
  private final Optional<MatchedRecording> matched;

  ConditionFile(Location file, Cleaning cleaning, ContrastFiles paths, ForwardLayout layout) {
    this.file = file;
    open =
        OpenRecording.isRecording(file)
            ? Optional.of(new OpenRecording(file, cleaning))
            : Optional.empty();
    try {
      matched =
          open.map(
              opened ->
                  MatchedRecording.of(
                      cleaning.skew().withProjector(opened.recording()),
                      layout,
                      paths.forward(),
                      paths.bads()));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  String name() {
    return file.name();
  }

  Optional<Recording> recording() {
    return matched.map(MatchedRecording::recording);
  }

  /** Where these sensors are in its recording. */
  int[] places(List<String> names) {
    return matched.orElseThrow().places(names);
  }

  /** The covariance; for a recording, a stand-in with its channels and projectors. */
  Covariance header() {
    return matched
        .map(own -> own.standIn(List.of()))
        .orElseGet(() -> file.read(CovarianceFile::read));
  }

  /** Whether it has a channel that the user named as bad. */
  boolean knows(String bad, Covariance header) {
    return matched
        .map(own -> !own.unknownBads().contains(bad))
        .orElseGet(() -> !ChannelNames.mentioned(header.channels(), List.of(bad)).isEmpty());
  }

  @Override
  public void close() {
    open.ifPresent(OpenRecording::close);
  }
}
