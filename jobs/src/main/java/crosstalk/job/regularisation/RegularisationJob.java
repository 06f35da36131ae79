package crosstalk.job.regularisation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.inverse.InverseSettings;
import crosstalk.leakage.InverseSummary;
import crosstalk.report.Report;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.storage.Location;
import java.util.Arrays;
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
      Cohort cohort,
      SubjectsFolder subjects,
      TemplateFiles template,
      InverseSettings inverse,
      InverseSettings usualInverse,
      SweepSettings sweep,
      Optional<Location> nodeFile,
      Optional<Recordings> recordings,
      Optional<Integer> repeats,
      double[] sensorSnrs) {}

  /** Gives the exit status. */
  public static int run(Run run, Plan plan) {
    plan.nodeFile.ifPresent(run::reads);
    List<SubjectStage.Stored<SweptHeadStep.Summary>> subjects =
        SubjectStage.run(run, plan.cohort, new SweptHeadStep(plan));
    int repeats = plan.repeats.orElse(SweepCases.usualRepeats(subjects.size()));
    List<SweepCases.Case> cases =
        SweepCases.list(
            subjects.size(), repeats, plan.sweep.networks().networks().size(), plan.sensorSnrs);
    SweepResults results =
        new SweepResults(
            plan.sweep,
            subjects,
            cases,
            SweepCases.run(
                run, subjects.stream().map(SubjectStage.Stored::key).toList(), plan.sweep, cases));
    SweepAdvice advice = SweepAdvice.of(results, plan.inverse, plan.usualInverse);
    new SweepTables(results).write(run.out());
    describe(run, plan, repeats);
    SweepSummary.write(run, results, advice);
    SweepReport report = new SweepReport(plan, results, advice);
    List<Report.Section> sections = report.sections(ExampleMaps.of(run, results, plan.template));
    advice.print(run.terminal());
    return run.finish("Regularisation", report.lead(), sections);
  }

  private static void describe(Run run, Plan plan, int repeats) {
    ObjectNode settings =
        run.section("settings")
            .put("cohort", plan.cohort.table().absolute())
            .put("subjects_dir", plan.subjects.folder().absolute())
            .put("template", plan.template.template().name())
            .put("nodes", plan.sweep.networks().origin())
            .put("components", plan.sweep.components())
            .put("repeats", repeats)
            .put("recordings", plan.recordings.isPresent());
    InverseSummary.write(plan.inverse, settings);
    settings.remove("snr");
    Arrays.stream(plan.sweep.snrs()).forEach(settings.putArray("sweep")::add);
    Arrays.stream(plan.sensorSnrs).forEach(settings.putArray("sensor_snr")::add);
    plan.recordings.ifPresent(
        recordings ->
            settings
                .put("epoch_length", recordings.epoching().seconds())
                .set("bads", Json.texts(recordings.bads())));
  }
}
