package crosstalk.job.links;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.links.LinkSettings;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Accounts;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.Skews;
import crosstalk.signal.Band;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** From a cohort's recordings to the few connections that pass a test. */
public final class LinksJob {
  private LinksJob() {}

  /**
   * How each recording is searched.
   *
   * @param seconds the most of a recording to use
   * @param headError in metres; NaN takes what is usual
   */
  public record Search(List<Band> bands, double seconds, int flips, double headError)
      implements Serializable {
    LinkSettings settings(boolean onTemplate) {
      LinkSettings own =
          new LinkSettings(
              flips, Double.isNaN(headError) ? LinkSettings.USUAL.headError() : headError, true);
      return onTemplate ? own.onTemplate() : own;
    }
  }

  /**
   * What to do.
   *
   * @param atlas names the ends, and does not confine them
   */
  public record Plan(
      Cohort cohort,
      SubjectsFolder subjects,
      ChosenAtlas atlas,
      Estimation estimation,
      Search search,
      boolean undoSkew) {
    List<String> labels() {
      return atlas.regions().labels();
    }

    /** Empty for an end outside the atlas. */
    String label(int parcel) {
      return parcel < 0 ? "" : labels().get(parcel);
    }
  }

  /** Gives the exit status. */
  public static int run(Run run, Plan plan) {
    plan.atlas.files().forEach(run::reads);
    Skews skews = Skews.measure(run, plan.cohort, List.of("recording"), plan.undoSkew);
    List<SubjectStage.Stored<SubjectLinks.Outline>> subjects =
        allowingForSharedCortices(
            plan,
            SubjectStage.run(
                run,
                skews.cohort(),
                new LinkStep(
                    plan.subjects,
                    plan.atlas.regions(),
                    plan.atlas
                        .surface()
                        .map(own -> own.template().whiteGrid())
                        .map(grid -> grid.first(grid.size() / 2).xyz())
                        .orElse(new double[0]),
                    plan.estimation,
                    plan.search,
                    run.seed())));
    run.noteEach(subjects, SubjectStage.Stored::name, subject -> subject.summary().warnings());
    CohortLinks cohort = CohortLinks.of(run, plan, subjects);
    Prose report = Prose.of("job/links/report", new LinkReport(cohort, run.store()));
    new LinkFiles(run, cohort).write(report.text());
    List<Report.Section> sections = new ArrayList<>(report.sections());
    sections.addAll(skews.write(run));
    sections.addAll(Accounts.of(subjects, subject -> subject.summary().accounts()).write(run));
    return run.finish("Links", report.text(), sections);
  }

  /** Only the radii change, so that a subject's entry does not depend on the other rows. */
  private static List<SubjectStage.Stored<SubjectLinks.Outline>> allowingForSharedCortices(
      Plan plan, List<SubjectStage.Stored<SubjectLinks.Outline>> subjects) {
    Set<String> shared = SharedCortices.shared(plan.cohort);
    return subjects.stream()
        .map(
            subject ->
                subject.summary().onTemplate() || !shared.contains(subject.member().anatomy())
                    ? subject
                    : new SubjectStage.Stored<>(
                        subject.member(),
                        subject.key(),
                        subject.summary().onSharedCortex(plan.search.settings(false))))
        .toList();
  }
}
