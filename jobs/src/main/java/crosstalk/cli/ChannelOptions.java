package crosstalk.cli;

import crosstalk.sensors.SensorType;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
    Set<SensorType> types = EnumSet.noneOf(SensorType.class);
    for (Sensors sensors : named) {
      types.addAll(
          sensors == Sensors.MEG
              ? List.of(SensorType.GRAD, SensorType.MAG)
              : List.of(SensorType.valueOf(sensors.name())));
    }
    return List.copyOf(types);
  }
}
