package crosstalk.simulation.extraction;

import crosstalk.cohort.TemplateFiles;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.ExtractionResults;

/**
 * Takes each parcel in turn as the seed of a known network, at three sizes, and scores its maps.
 */
public final class ExtractionJob {

  private ExtractionJob() {}

  /**
   * What to simulate.
   *
   * @param parcels the most that are taken as seeds, spread evenly over the atlas
   * @param repeats how many networks each seed gets
   */
  public record Plan(
      ExtractionHead head,
      TemplateFiles.NamedAtlas atlas,
      ExtractionDesign design,
      int parcels,
      int repeats) {}

  public static void run(Run run, Plan plan) {
    ExtractionFiles.describe(run, plan);
    ExtractionHead.Stored head = plan.head.obtain(run);
    head.entry().notes().forEach(note -> run.note(plan.head.member().name() + ": " + note));
    ExtractionResults results = ExtractionCases.of(run, plan, head).run(run, plan);
    new ExtractionFiles(run, results).write();
    Prose prose =
        Prose.of("simulation/extraction/report", new ExtractionReport(plan, head.entry(), results));
    run.publish("Ways to extract a parcel's signal", prose.text(), prose.sections());
  }
}
