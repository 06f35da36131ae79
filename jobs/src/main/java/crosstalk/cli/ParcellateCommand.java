package crosstalk.cli;

import crosstalk.job.parcellate.Algorithm;
import crosstalk.job.parcellate.Folds;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.leakage.Study;
import crosstalk.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk parcellate}. */
@Command(
    name = "parcellate",
    description = "Measure how an atlas leaks, and make parcels that leak less.",
    footer = "  crosstalk parcellate --cohort cohort.tsv --atlas aparc --out results")
final class ParcellateCommand extends StudyCommand {
  @Mixin private AtlasOptions atlases;
  @Mixin private RuleOptions rules;

  @Option(
      names = "--algorithm",
      arity = "0..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 11,
      description =
          "sam splits and merges each atlas; rg grows regions; optimised improves on rg (default:"
              + " sam rg).")
  private @Nullable List<Algorithm> algorithms;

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
  ToIntFunction<Run> prepare(Study study) {
    ParcellateJob.Plan plan =
        atlases.plan(
            study.templateFiles(),
            algorithms == null ? Set.of(Algorithm.SAM, Algorithm.RG) : Set.copyOf(algorithms),
            rules.rules());
    Optional<Folds> dealing = Folds.of(folds, foldBy, study.cohort());
    return run -> ParcellateJob.run(run, study, plan, dealing);
  }
}
