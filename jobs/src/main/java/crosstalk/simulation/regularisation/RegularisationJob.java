package crosstalk.simulation.regularisation;

import crosstalk.cohort.Cohort;
import crosstalk.filesystem.Location;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Accounts;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.Skews;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepCase;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.simulation.regularisation.science.SweptSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The study of Leone and others, "Investigating the impact of the regularization parameter on EEG
 * resting-state source reconstruction and functional connectivity using real and simulated data".
 */
public final class RegularisationJob {
  private RegularisationJob() {}

  /**
   * What to sweep.
   *
   * @param usualInverse the other jobs' defaults, which the recommended flags need not repeat
   * @param nodeFile the user's table of nodes
   * @param repeats of the simulations on each head; empty for the usual number
   * @param sensorSnrs the simulations' levels of sensor noise
   */
  public record Plan(
      InversionPlan inversion,
      InverseSettings usualInverse,
      SweepSettings sweep,
      Optional<Location> nodeFile,
      Optional<Estimation> recordings,
      boolean undoSkew,
      Optional<Integer> repeats,
      double[] sensorSnrs) {
    InverseSettings inverse() {
      return inversion.inverse();
    }

    String flags(SweepAdvice.Choice choice) {
      return SweepSummary.flags(choice.snr(), inverse(), usualInverse);
    }
  }

  public static void run(Run run, Plan plan) {
    Cohort cohort = plan.inversion.cohort();
    plan.nodeFile.ifPresent(run::reads);
    List<String> recorded = plan.recordings.isPresent() ? List.of("recording") : List.of();
    Skews skews = Skews.measure(run, cohort, recorded, plan.undoSkew);
    SweptHeadStep heads = SweptHeadStep.of(plan.inversion);
    Optional<SweptRecordingStep> recordings =
        plan.recordings.map(estimation -> SweptRecordingStep.of(heads, estimation, plan.sweep));
    List<SubjectStage.Stored<SweptSummary>> subjects =
        SubjectStage.run(run, skews.cohort(), recordings.isPresent() ? recordings.get() : heads);
    int repeats = plan.repeats.orElse(SweepCase.usualRepeats(subjects.size()));
    List<SweepCase> cases =
        SweepCase.list(
            subjects.size(), repeats, plan.sweep.networks().networks().size(), plan.sensorSnrs);
    List<String> keys = subjects.stream().map(SubjectStage.Stored::key).toList();
    List<SweepResults.Subject> named =
        subjects.stream().map(one -> new SweepResults.Subject(one.name(), one.summary())).toList();
    SweepResults results =
        new SweepResults(
            plan.sweep, named, cases, new SweepCases(keys, plan.sweep, cases).run(run));
    SweepAdvice advice = SweepAdvice.of(results);
    Optional<ExampleMaps> example =
        ExampleMaps.of(run, results, keys, plan.inversion.templateFiles());

    new SweepTables(results, plan.sweep).write(run);
    SweepSummary.describe(run, plan, repeats);
    SweepSummary.write(run, plan, results, advice);
    SweepReport report = new SweepReport(plan, results, advice, example);
    run.notes()
        .addEach(subjects, SubjectStage.Stored::name, subject -> subject.summary().warnings());
    Prose.of("simulation/regularisation/notes", report).paragraphs().forEach(run::note);
    Prose prose = Prose.of("simulation/regularisation/report", report);
    List<Report.Section> sections = new ArrayList<>(prose.sections());
    sections.addAll(skews.write(run));
    if (recordings.isPresent()) {
      SweptRecordingStep step = recordings.get();
      sections.addAll(
          Accounts.obtain(run, subjects, one -> step.account(step.locate(cohort, one.member())))
              .write(run));
    }
    run.publish("Regularisation", prose.text(), sections);
  }
}
