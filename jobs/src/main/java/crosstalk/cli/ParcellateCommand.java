package crosstalk.cli;

import crosstalk.cohort.Folds;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Algorithm;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk parcellate}. */
@Command(
    name = "parcellate",
    description = "Measure how an atlas leaks, and make parcels that leak less.",
    footer = "  crosstalk parcellate --cohort cohort.tsv --atlas aparc --out results")
final class ParcellateCommand extends CohortCommand {
  @Mixin private InverseOptions inverse;
  @Mixin private AlgorithmOptions algorithms;
  @Mixin private RuleOptions rules;

  @Option(
      names = "--folds",
      paramLabel = "N",
      order = 12,
      description =
          "Also cross-validate: make the parcels without each of N folds of subjects, and score"
              + " them on it.")
  private @Nullable Integer folds;

  @Option(
      names = "--fold-by",
      paramLabel = "COLUMN",
      order = 13,
      description =
          "Keep subjects with one value in this column in one fold. Without --folds, each value is"
              + " a fold.")
  private @Nullable String foldBy;

  @Override
  protected Consumer<Run> prepare() {
    InversionPlan inversion = cohort.inversion(inverse.settings());
    ParcellateJob.Plan plan =
        algorithms.plan(inversion, rules.rules(), Algorithm.SAM, Algorithm.RG);
    Optional<Folds> dealing = Folds.of(folds, foldBy, inversion.cohort());
    return run -> ParcellateJob.run(run, inversion, plan, dealing);
  }
}
