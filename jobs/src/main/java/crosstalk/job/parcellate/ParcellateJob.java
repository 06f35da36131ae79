package crosstalk.job.parcellate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.TemplateFiles;
import crosstalk.leakage.InvertedCohort;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Rules;
import crosstalk.results.Json;
import crosstalk.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Scores atlases by their leakage and, given algorithms, makes parcels that leak less. */
public final class ParcellateJob {
  private ParcellateJob() {}

  /**
   * What to make.
   *
   * @param rankTolerance the least singular value that counts towards RRmat's rank
   */
  public record Plan(
      List<TemplateFiles.NamedAtlas> atlases,
      Set<Algorithm> algorithms,
      Rules rules,
      double rankTolerance) {
    void describe(ObjectNode settings) {
      settings.put("rank_tolerance", rankTolerance);
      settings.set(
          "atlas",
          Json.texts(atlases.stream().map(atlas -> atlas.files().left().absolute()).toList()));
      settings.set(
          "algorithm", Json.texts(algorithms.stream().sorted().map(Algorithm::toString).toList()));
      if (!algorithms.isEmpty()) {
        settings
            .put("z_min", rules.leastZ())
            .put("z_margin", rules.margin())
            .put("half_max", rules.halfMaximum())
            .put("min_vertices", rules.leastVertices())
            .put("split_variance", rules.splitVariance())
            .put("seed_wins", rules.leastSeedWins());
      }
    }
  }

  /** Gives the exit status. */
  public static int run(Run run, Study study, Plan plan) {
    return run(run, study, plan, Optional.empty());
  }

  /** The same, and cross-validates if folds are given. */
  public static int run(Run run, Study study, Plan plan, Optional<Folds> folds) {
    InvertedCohort cohort = InvertedCohort.of(run, study);
    List<Scored> results = Scored.all(Parcellations.of(run, cohort, plan), plan.rankTolerance);
    new ParcellationFiles(run, study.template().grid(), cohort.size(), results).write(plan);
    Optional<CrossValidation> validation =
        folds.map(dealing -> CrossValidation.run(run, cohort, plan, dealing));
    validation.ifPresent(done -> done.write(run));
    return run.finish(
        plan.algorithms.isEmpty() ? "Leakage between parcels" : "Adaptive parcellation",
        cohort.lead(),
        new ParcellationReport(study, cohort, plan, results, validation).sections());
  }
}
