package crosstalk.cli;

import crosstalk.sensors.SensorType;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The sensor types to use. */
final class ChannelOptions {
  enum Sensors {
    MEG,
    EEG,
    MAG,
    GRAD
  }

  @Option(
      names = "--channels",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "TYPE...",
      order = 30,
      description = "Of meg, eeg, mag and grad (default: meg eeg, where present).")
  private @Nullable List<Sensors> channels;

  List<SensorType> types() {
    return types(Objects.requireNonNullElse(channels, List.of(Sensors.MEG, Sensors.EEG)));
  }

  static List<SensorType> types(List<Sensors> named) {
    return named.stream()
        .flatMap(
            sensors ->
                sensors == Sensors.MEG
                    ? Stream.of(SensorType.GRAD, SensorType.MAG)
                    : Stream.of(SensorType.valueOf(sensors.name())))
        .distinct()
        .sorted()
        .toList();
  }
}
