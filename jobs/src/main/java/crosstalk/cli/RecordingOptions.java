package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.recording.Epoching;
import crosstalk.recording.KeptLines;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every job that reads recordings asks about them. */
public class RecordingOptions {
  @Option(
      names = "--epoch-length",
      paramLabel = "S",
      order = 15,
      description =
          "A recording's epochs, in seconds (default: 5; for links 2; or an epochs file's own).")
  private @Nullable Double epochLength;

  @Option(
      names = "--bads",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "CHANNEL...",
      order = 36,
      description = "Leave these out of every subject.")
  private List<String> bads = new ArrayList<>();

  @Option(
      names = "--trigger-channel",
      paramLabel = "CHANNEL",
      order = 16,
      description =
          "Take the events' values from this channel alone (default: every trigger channel).")
  private @Nullable String triggerChannel;

  @Option(
      names = "--keep-lines",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "HZ...",
      order = 37,
      description =
          "Keep the narrow lines at these frequencies and their harmonics, such as a steady-state"
              + " response; or all (default: only those locked to the events).")
  private List<String> keptLines = new ArrayList<>();

  @Option(
      names = "--skew",
      paramLabel = "undo|keep",
      order = 38,
      description =
          "Undo the delays of channels that were sampled in turn (the default), or keep them.")
  private SkewChoice skew = SkewChoice.UNDO;

  private enum SkewChoice {
    UNDO,
    KEEP
  }

  public boolean undoesSkew() {
    return skew == SkewChoice.UNDO;
  }

  public boolean areGiven() {
    return !keptLines.isEmpty() || triggerChannel != null || epochLength != null || !bads.isEmpty();
  }

  public Epoching epoching(List<String> events, double start) {
    if (epochLength != null && !(epochLength > 0)) {
      throw new InputException(
          "--epoch-length is " + epochLength + ".", "Give a length in seconds, above 0.");
    }
    return new Epoching(
        Objects.requireNonNullElse(epochLength, 0.0),
        events.stream()
            .map(event -> triggerChannel == null ? event : triggerChannel + "/" + event)
            .toList(),
        start,
        KeptLines.parse(keptLines));
  }

  public List<String> bads() {
    return List.copyOf(bads);
  }
}
