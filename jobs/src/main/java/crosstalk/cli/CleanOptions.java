package crosstalk.cli;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.Words;
import crosstalk.job.clean.CleanJob;
import crosstalk.recording.cleaning.Threshold;
import crosstalk.recording.cleaning.Thresholds;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The thresholds of cleaning, and how many subjects its report draws. */
final class CleanOptions {
  private final Map<Threshold, OptionSpec> options = new EnumMap<>(Threshold.class);

  @Option(
      names = "--pictures",
      paramLabel = "N",
      order = 3,
      description = "The subjects, worst first, that the report draws (default: 200).")
  private int pictures = CleanJob.Settings.USUAL.pictures();

  /** Picocli calls this before it parses; each threshold becomes an option. */
  @CommandLine.Spec
  void addThresholds(CommandSpec spec) {
    for (Threshold threshold : Threshold.values()) {
      OptionSpec option =
          OptionSpec.builder(CleanJob.flag(threshold))
              .type(double.class)
              .initialValue(threshold.usual())
              .paramLabel("X")
              .order(30)
              .description(
                  threshold.meaning() + " (default: " + Words.number(threshold.usual()) + ").")
              .build();
      options.put(threshold, option);
      spec.addOption(option);
    }
  }

  CleanJob.Settings settings() {
    return new CleanJob.Settings(
        Thresholds.of(this::value), Ranges.require("--pictures", pictures, 0, 2000));
  }

  private double value(Threshold threshold) {
    Double given = requireNonNull(options.get(threshold)).getValue();
    double value = given == null ? threshold.usual() : given;
    return Ranges.require(CleanJob.flag(threshold), value, threshold.least(), threshold.most());
  }
}
