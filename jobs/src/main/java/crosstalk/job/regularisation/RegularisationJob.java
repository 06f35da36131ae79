package crosstalk.job.regularisation;

import crosstalk.cohort.Cohort;
import crosstalk.inverse.InverseSettings;
import java.util.List;
import crosstalk.storage.Location;
import java.util.Optional;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
/**
 * The study of Leone and others, "Investigating the impact of the regularization parameter on EEG
 * resting-state source reconstruction and functional connectivity using real and simulated data".
 */
public final class RegularisationJob {
  private RegularisationJob() {}

  /**
   * What to sweep.
   *
   * @param nodeFile the user's table of nodes
   * @param repeats of the simulations on each head; empty for the usual number
   */
  public record Plan(
      Cohort cohort,
      SubjectsFolder subjects,
      TemplateFiles template,
      InverseSettings inverse,
      SweepSettings sweep,
      Optional<Location> nodeFile,
      Optional<Recordings> recordings,
      Optional<Integer> repeats,
      boolean quick) {}

  /** Gives the exit status. */
  public static int run(Run run, Plan plan) {
    plan.nodeFile.ifPresent(run::reads);
    List<SubjectStage.Stored<SweptHeadStep.Summary>> subjects = SubjectStage.run(run, plan.cohort, new SweptHeadStep(plan));
    int repeats = plan.repeats.orElse(plan.quick ? 1 : SweepCases.usualRepeats(subjects.size()));
    List<SweepCases.Case> cases = SweepCases.list(subjects.size(), repeats, plan.sweep.networks().networks().size(), plan.quick);
    SweepResults results =
        new SweepResults(
            plan.sweep, subjects, cases,
            SweepCases.run(run, subjects.stream().map(SubjectStage.Stored::key).toList(), plan.sweep, cases));
    new SweepTables(results).write(run.out(), cases);
    return run.finish("Regularisation", "", List.of());
  }
}
