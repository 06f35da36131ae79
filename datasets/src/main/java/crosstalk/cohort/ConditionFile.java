package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.inverse.NoiseModel;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.storage.Location;
import java.util.List;
import java.util.Optional;

/** One condition's covariance or recording, open. */
final class ConditionFile implements AutoCloseable {
  private final Location file;
  private final Optional<OpenRecording> open;

  ConditionFile(Location file) {
    this.file = file;
    open =
        OpenRecording.isRecording(file) ? Optional.of(new OpenRecording(file)) : Optional.empty();
  }

  String name() {
    return file.name();
  }

  Optional<Recording> recording() {
    return open.map(OpenRecording::recording);
  }

  /** The covariance; for a recording, a stand-in with its channels and projectors. */
  Covariance header() {
    return recording().map(ConditionFile::standIn).orElseGet(() -> file.read(CovarianceFile::read));
  }

  @Override
  public void close() {
    open.ifPresent(OpenRecording::close);
  }

  private static Covariance standIn(Recording recording) {
    List<Channel> sensors =
        recording.sensors().channels().stream()
            .filter(channel -> channel.type().isPresent())
            .toList();
    if (sensors.isEmpty()) {
      throw InputException.in(
          recording.name(), "has no MEG or EEG channel", "Check its channels' types and units.");
    }
    Covariance assumed = NoiseModel.assumed(sensors);
    return new Covariance(
        assumed.channels(),
        assumed.values(),
        recording.sensors().bads(),
        recording.projections(),
        0);
  }
}
