package crosstalk.cli;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.job.clean.CleanJob;
import crosstalk.recording.cleaning.Threshold;
import crosstalk.recording.cleaning.Thresholds;
import crosstalk.run.Run;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code crosstalk clean}. */
@Command(
    name = "clean",
    description = {
      "Find bad channels, bad spans, blinks, saccades and heartbeats.",
      "",
      "The table needs subject and recording. Rows of one person and session share bad channels"
          + " and projectors. No recording is changed or copied: give the cohort.tsv that this"
          + " writes to the other jobs, and edit decisions.tsv to overrule it."
    },
    footer = "  crosstalk clean --cohort recordings.tsv --out cleaned")
final class CleanCommand extends RunCommand {
  private final Map<Threshold, OptionSpec> options = new EnumMap<>(Threshold.class);

  @Option(
      names = "--cohort",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description = "The table of subjects and their recordings. Paths are relative to it.")
  private String table = "";

  @Option(
      names = "--pictures",
      paramLabel = "N",
      order = 3,
      description = "The subjects, worst first, that the report draws (default: 200).")
  private int pictures = 200;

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

  @Override
  ToIntFunction<Run> prepare() {
    Thresholds thresholds =
        Thresholds.of(
            threshold -> {
              Double given = requireNonNull(options.get(threshold)).getValue();
              return Ranges.require(
                  CleanJob.flag(threshold),
                  given == null ? threshold.usual() : given,
                  threshold.least(),
                  threshold.most());
            });
    Cohort cohort = Cohort.read(Location.of(table), List.of());
    if (out().resolve(CleanJob.TABLE).uri().equals(cohort.table().uri())) {
      throw InputException.in(
          cohort.table().name(),
          "would be replaced by the table that this job writes",
          "Choose another --out; to clean again, give the table that you gave before.");
    }
    CleanJob.Plan plan =
        new CleanJob.Plan(
            cohort, out(), thresholds, Ranges.require("--pictures", pictures, 0, 2000));
    return run -> CleanJob.run(run, plan);
  }
}
