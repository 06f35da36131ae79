package crosstalk.job.activity;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.rhythms.FitRange;
import crosstalk.run.Accounts;
import crosstalk.run.Alongside;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.AmountUsed;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Corrections;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.Harmony;
import crosstalk.run.recorded.NuisanceTable;
import crosstalk.run.recorded.Skews;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** From a cohort's recordings to each parcel's and sensor's spectrum, background and peaks. */
public final class ActivityJob {
  private ActivityJob() {}

  /**
   * What to do.
   *
   * @param range of the fit; empty for as much of the usual one as the recordings pass
   */
  public record Plan(
      Cohort cohort,
      SubjectsFolder subjects,
      ChosenAtlas atlas,
      Estimation estimation,
      Optional<FitRange> range,
      Corrections corrections) {
    public Plan {
      // The amount of data biases no spectrum, so nothing is gained by equal amounts.
      estimation = estimation.withEpochs(Math.max(0, estimation.epochs()));
    }

    /** Stores each recording's spectra in the task that estimates its networks. */
    public Alongside<RecordedFiles, AmountUsed> alongsideNetworks() {
      SpectraStep step = step();
      return (fingerprints, subject, files, key, networks) ->
          SubjectStage.fill(fingerprints, subject, files, step);
    }

    private SpectraStep step() {
      return new SpectraStep(subjects, atlas.regions(), estimation);
    }
  }

  /**
   * What the job gives to a study.
   *
   * @param methods without the sentences on the inverse, which a study says once
   * @param overview the report's account of the whole cohort
   */
  public record Result(Run.Finished finished, String methods, Report.Section overview) {}

  public static Result run(Run run, Plan plan) {
    plan.atlas.files().forEach(run::reads);
    Harmony harmony = plan.corrections.harmony(run, plan.cohort, plan.estimation);
    harmony.state(run, List.of());
    Skews skews =
        Skews.measure(run, harmony.cohort(), List.of("recording"), plan.corrections.undoSkew());
    List<SubjectStage.Stored<SubjectSpectra.Outline>> subjects =
        SubjectStage.run(run, skews.cohort(), plan.step());
    run.notes().addEach(subjects, SubjectStage.Stored::name, one -> one.summary().warnings());

    CohortRhythms cohort = CohortRhythms.fit(run, plan, harmony.band(), subjects);
    Prose.of("job/activity/notes", cohort).paragraphs().forEach(run::note);
    Prose report = Prose.of("job/activity/report", new ActivityReport(cohort, run.store()));
    new ActivityFiles(run, cohort).write(report.text());
    NuisanceTable.write(run, subjects, SubjectSpectra.Outline::nuisance);

    List<Report.Section> sections = new ArrayList<>(report.sections());
    sections.addAll(skews.write(run));
    sections.addAll(Accounts.of(subjects, subject -> subject.summary().accounts()).write(run));
    return new Result(
        run.publish("Activity", report.text(), sections),
        Prose.of("job/activity/fitMethods", cohort).text(),
        sections.get(0));
  }
}
