package crosstalk.cli;

import crosstalk.recording.Epoching;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** At which events a job cuts its epochs. */
class EventOptions extends RecordingOptions {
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

  Epoching epoching() {
    return epoching(events, epochStart);
  }
}
