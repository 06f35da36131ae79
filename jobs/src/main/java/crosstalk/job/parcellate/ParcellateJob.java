package crosstalk.job.parcellate;

import crosstalk.anatomy.Hemisphere;
import crosstalk.cohort.Folds;
import crosstalk.cohort.TemplateFiles;
import crosstalk.filesystem.Location;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Rules;
import crosstalk.parcellation.SplitBasis;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.inversion.InvertedCohort;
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
   * @param parcels how many {@code whole} makes; 0 for as many as the sensors can tell apart
   */
  public record Plan(
      List<TemplateFiles.NamedAtlas> atlases,
      Set<Algorithm> algorithms,
      Rules rules,
      double rankTolerance,
      int parcels,
      SplitBasis split) {
    public static final double USUAL_RANK_TOLERANCE = 0.05;

    /** With the paper's rules. */
    public static Plan of(
        List<TemplateFiles.NamedAtlas> atlases, Set<Algorithm> algorithms, int parcels) {
      return new Plan(
          atlases, algorithms, Rules.PAPER, USUAL_RANK_TOLERANCE, parcels, SplitBasis.CTF);
    }

    /** Whether any algorithm assigns vertices by the paper's winner-take-all rule. */
    boolean usesWinnerTakeAll() {
      return algorithms.stream().anyMatch(algorithm -> algorithm != Algorithm.WHOLE);
    }

    public void describe(SummarySection settings) {
      settings
          .put("rank_tolerance", rankTolerance)
          .put("atlas", atlases.stream().map(atlas -> atlas.files().left()).toList())
          .put("algorithm", algorithms.stream().sorted().toList());
      if (parcels > 0) {
        settings.put("parcels", parcels);
      }
      if (!algorithms.isEmpty()) {
        settings
            .put("mirror", "symmetric")
            .put("split_by", split)
            .put("z_min", rules.leastZ())
            .put("z_margin", rules.margin())
            .put("half_max", rules.halfMaximum())
            .put("min_vertices", rules.leastVertices())
            .put("split_variance", rules.splitVariance())
            .put("seed_wins", rules.leastSeedWins());
      }
    }
  }

  /**
   * What the job gives to later steps, of the first of its parcellations.
   *
   * @param parts the report's figures and tables of it
   */
  public record Result(
      Run.Finished finished, InvertedCohort cohort, NamedParcellation first, List<Part> parts) {
    /** The left hemisphere's file, which stands for both. */
    public Location annotation() {
      return finished.folder().resolve(ParcellationFiles.annotation(first.name(), Hemisphere.LEFT));
    }
  }

  /** Cross-validates too, if folds are given. */
  public static Result run(Run run, InversionPlan inversion, Plan plan, Optional<Folds> folds) {
    InvertedCohort cohort = InvertedCohort.of(run, inversion);
    List<NamedParcellation> results = Parcellations.of(run, cohort, plan);
    new ParcellationFiles(run, inversion.template().grid(), cohort.size(), results).write(plan);
    Optional<WholeParcels> whole = WholeParcels.among(results, inversion.templateFiles(), plan);
    whole.ifPresent(made -> made.write(run));
    Optional<CrossValidation> validation =
        folds.map(dealing -> CrossValidation.run(run, cohort, plan, dealing));
    validation.ifPresent(done -> done.write(run));
    ParcellationReport report = new ParcellationReport(cohort, plan, results, whole, validation);
    String title = plan.algorithms.isEmpty() ? "Leakage between parcels" : "Adaptive parcellation";
    Run.Finished finished =
        run.publish(title, cohort.lead(), Prose.of("job/parcellate/report", report).sections());
    return new Result(finished, cohort, results.get(0), report.partsForStudy(results.get(0)));
  }
}
