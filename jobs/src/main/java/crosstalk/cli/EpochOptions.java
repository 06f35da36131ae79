package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.Epoching;
import crosstalk.sensors.ChannelNames;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which bands and epochs of each recording {@code connectivity} and {@code links} take. */
final class EpochOptions extends RecordingOptions {
  @Option(
      names = "--band",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME=LOW:HIGH...",
      order = 13,
      description = "In hertz (default: alpha=8:13).")
  private @Nullable List<String> bands;

  @Option(
      names = "--events",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 16,
      description = "Cut epochs at these annotations or trigger values, not one after another.")
  private List<String> events = new ArrayList<>();

  @Option(
      names = "--epoch-start",
      paramLabel = "S",
      order = 17,
      description = "Where an epoch begins, after its event (default: 0).")
  private double epochStart;

  /** Those that were given, or else alpha. */
  List<Band> bands() {
    List<String> typed = Objects.requireNonNullElse(bands, List.of("alpha=8:13"));
    List<Band> all = typed.stream().map(Bands::parse).distinct().toList();
    Optional<String> twice =
        ChannelNames.repeated(
            all.stream().map(band -> band.name().toLowerCase(Locale.ROOT)).toList());
    if (twice.isPresent()) {
      throw new InputException(
          "--band names " + Words.quote(twice.get()) + " twice.",
          "Give each band a name of its own.");
    }
    return all;
  }

  boolean namesBands() {
    return bands != null;
  }

  Epoching epoching() {
    return epoching(events, epochStart);
  }
}
