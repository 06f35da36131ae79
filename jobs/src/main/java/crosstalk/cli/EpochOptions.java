package crosstalk.cli;

import crosstalk.recording.Epoching;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which bands and epochs of each recording {@code connectivity} and {@code links} take. */
final class EpochOptions {
  @Option(
      names = "--band",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME=LOW:HIGH...",
      order = 13,
      description = "In hertz (default: alpha=8:13).")
  private @Nullable List<String> bands;

  @Mixin private RecordingOptions recordings = new RecordingOptions();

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

  List<Band> bands() {
    return Bands.all(bands);
  }

  boolean namesBands() {
    return bands != null;
  }

  Epoching epoching() {
    return recordings.epoching(events, epochStart);
  }

  boolean undoesSkew() {
    return recordings.undoesSkew();
  }

  List<String> bads() {
    return recordings.bads();
  }
}
