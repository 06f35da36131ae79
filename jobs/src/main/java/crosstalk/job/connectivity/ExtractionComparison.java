package crosstalk.job.connectivity;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.GaussianSmoother;
import crosstalk.anatomy.Template;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Mesh;
import crosstalk.parcellation.Parcel;
import crosstalk.report.CortexFigures;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.engine.Encoded;
import crosstalk.run.recorded.ChosenAtlas;
import java.util.Arrays;
import java.util.List;

/**
 * The analysis of recordings by Brkić and others: how much does the choice of extraction change a
 * parcel's map?
 *
 * @param white the template's surfaces, in millimetres
 * @param fwhm of the smoothing, in millimetres
 */
public record ExtractionComparison(Both<Mesh> white, double fwhm) {
  /** The extractions that the paper compares. */
  public static final List<Extraction> USUAL =
      List.of(Extraction.MEAN, Extraction.PCA, Extraction.MEAN_AFTER, Extraction.MAX_AFTER);

  /** The paper's measures: one that leakage inflates, and one that resists it. */
  public static final List<String> MEASURES = List.of("plv", "ciplv");

  public static final double USUAL_FWHM = 5;

  private static final double WIDEST = 30;

  /** Refuses what cannot be compared, before any subject is computed. */
  public static ExtractionComparison of(TemplateFiles template, Analysis analysis, double fwhm) {
    if (!(fwhm >= 0 && fwhm <= WIDEST)) {
      throw new InputException(
          "--fwhm is " + fwhm + ".", "Give millimetres, from 0 to " + Words.number(WIDEST) + ".");
    }
    if (analysis.extractions().size() < 2) {
      throw new InputException(
          "--compare-extractions has only one to compare.",
          "Give --extract two or more, or leave it out.");
    }
    for (String measure : analysis.measures()) {
      if (!Measures.named(measure).hasSourceForm()) {
        throw new InputException(
            "--compare-extractions compares maps over all sources, and " + measure + " has none.",
            Measures.named(measure).isJoint() ? "Use aec-pairwise." : "Use ciplv or imcoh.");
      }
    }
    return new ExtractionComparison(template.white(), fwhm);
  }

  /** Takes what the subjects' files begin with, once their seed maps are written. */
  List<ExtractionSection> run(
      Run run, ConnectivityJob.Plan plan, List<String> subjects, CortexFigures figures) {
    ChosenAtlas.Surface surface = plan.surface().orElseThrow();
    Template template = surface.template().template();
    Analysis analysis = plan.analysis();
    List<Parcel> seeds =
        Arrays.stream(analysis.seeds()).mapToObj(surface.atlas().parcels()::get).toList();
    double[] vertexAreas = GaussianSmoother.areas(white, template);
    double[] areas =
        seeds.stream()
            .mapToDouble(
                seed -> Arrays.stream(seed.vertices()).mapToDouble(v -> vertexAreas[v]).sum())
            .toArray();
    List<String> labels = seeds.stream().map(Parcel::label).toList();
    List<String> stems = labels.stream().map(new FileNames()::claim).toList();
    GaussianSmoother smoother = GaussianSmoother.of(white, vertexAreas, fwhm);
    Encoded<ExtractionTasks.Cortex> cortex =
        Encoded.of(new ExtractionTasks.Cortex(template.grid(), smoother));
    ExtractionTasks tasks =
        new ExtractionTasks(run.out().staging(), analysis, subjects, stems, cortex);
    List<ComparedBand> bands = tasks.run(run.engine());
    if (subjects.size() < 2) {
      run.note("Paired t-maps need two subjects or more, so they are NaN.");
    }
    run.section("settings").put("compare_extractions", true).put("fwhm", fwhm);
    new ExtractionTables(run, bands, labels, areas).write();
    return bands.stream()
        .map(band -> new ExtractionSection(surface, figures, tasks, labels, areas, fwhm, band))
        .toList();
  }
}
