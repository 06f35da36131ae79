package crosstalk.job.parcellate;

import crosstalk.cohort.TemplateFiles;
import crosstalk.leakage.InvertedCohort;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Rules;
import crosstalk.run.Run;
import java.util.List;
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
      double rankTolerance) {}

  /** Gives the exit status. */
  public static int run(Run run, Study study, Plan plan) {
    InvertedCohort cohort = InvertedCohort.of(run, study);
    List<Scored> results = Scored.all(Parcellations.of(run, cohort, plan), plan.rankTolerance);
    new ParcellationFiles(run, study.template().grid(), cohort.size(), results).write(plan);
    return run.finish(
        plan.algorithms.isEmpty() ? "Leakage between parcels" : "Adaptive parcellation",
        cohort.lead(),
        new ParcellationReport(study, cohort, plan, results).sections());
  }
}
