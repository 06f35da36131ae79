package crosstalk.cli;

import crosstalk.recording.Epoching;
import crosstalk.run.recorded.Corrections;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** At which events a job cuts its epochs, and in what its recordings may stay unlike each other. */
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

  @Option(
      names = "--keep-own",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "sensors|filters|rank...",
      order = 39,
      description =
          "Let each recording keep its own (default: compare them on the sensors and frequencies"
              + " that they have in common, and give a person's recordings one rank).")
  private List<Corrections.Difference> kept = new ArrayList<>();

  Corrections corrections() {
    return new Corrections(undoesSkew(), kept.stream().distinct().sorted().toList());
  }

  Epoching epoching() {
    return epoching(events, epochStart);
  }
}
