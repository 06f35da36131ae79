package crosstalk.cli;

import crosstalk.job.parcellate.Algorithm;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Rules;
import crosstalk.run.Run;
import java.util.List;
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
      names = "--z-min",
      paramLabel = "X",
      order = 40,
      description = "The z-score that wins a vertex (default: 3).")
  private double leastZ = Rules.PAPER.leastZ();

  @Option(
      names = "--z-margin",
      paramLabel = "X",
      order = 41,
      description = "The lead that a winner needs (default: 1).")
  private double margin = Rules.PAPER.margin();

  @Option(
      names = "--half-max",
      paramLabel = "X",
      order = 42,
      description = "The share of its own peak that a winner needs (default: 0.5).")
  private double halfMaximum = Rules.PAPER.halfMaximum();

  @Option(
      names = "--min-vertices",
      paramLabel = "N",
      order = 43,
      description = "The smallest parcel (default: 10).")
  private int leastVertices = Rules.PAPER.leastVertices();

  @Option(
      names = "--split-variance",
      paramLabel = "X",
      order = 44,
      description = "The share of a parcel's cross-talk that its pieces explain (default: 0.9).")
  private double splitVariance = Rules.PAPER.splitVariance();

  @Option(
      names = "--seed-wins",
      paramLabel = "N",
      order = 45,
      description = "The vertices that a seed must win (default: 2).")
  private int leastSeedWins = Rules.PAPER.leastSeedWins();

  @Override
  ToIntFunction<Run> prepare(Study study) {
    ParcellateJob.Plan plan =
        atlases.plan(
            study.templateFiles(),
            algorithms == null ? Set.of(Algorithm.SAM, Algorithm.RG) : Set.copyOf(algorithms),
            new Rules(leastZ, margin, halfMaximum, leastVertices, splitVariance, leastSeedWins));
    return run -> ParcellateJob.run(run, study, plan);
  }
}
