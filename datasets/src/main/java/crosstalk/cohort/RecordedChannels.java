package crosstalk.cohort;

import crosstalk.filesystem.Location;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.NoiseModel;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.SensorArray;
import java.util.Optional;

/**
 * The channels that a forward solution, a recording and the noise have in common, less the bad ones
 * of each, with all their projectors.
 *
 * @param inRecording each one's place in the recording
 */
public record RecordedChannels(
    ChannelChoice choice, int[] inRecording, Whitener whitener, Noise noise) {
  /** Where the noise covariance came from. */
  public enum Noise {
    FILE,
    RECORDED,
    ASSUMED
  }

  /** For a head whose recording is not read. The noise is a covariance file's, or assumed. */
  public static RecordedChannels unrecorded(
      SensorArray sensors,
      Location forward,
      Optional<Location> covariance,
      InverseSettings settings) {
    String noiseFile = covariance.orElse(forward).name();
    Covariance noise =
        covariance
            .map(file -> file.read(CovarianceFile::read))
            .orElseGet(() -> NoiseModel.assumed(sensors.channels()));
    ChannelChoice choice =
        ChannelChoice.make(sensors, forward.name(), noise, noiseFile, settings.channels());
    return new RecordedChannels(
        choice,
        new int[0],
        Whitener.make(choice, settings, noiseFile),
        covariance.isPresent() ? Noise.FILE : Noise.ASSUMED);
  }
}
