package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedConditions;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Accounts;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.Skews;
import java.util.ArrayList;
import java.util.List;

/** Finds the voxel pairs whose coupling differs between two conditions, and tests them. */
public final class AllToAllJob {
  private AllToAllJob() {}

  /**
   * What to do.
   *
   * @param taskVoxels the largest grid that one task takes whole
   */
  public record Plan(
      Cohort cohort,
      ComparedConditions.Settings reading,
      PairSettings pairs,
      List<String> bads,
      boolean undoSkew,
      int permutations,
      int taskVoxels,
      long seed) {}

  public static void run(Run run, Plan plan) {
    ClusterFiles.describe(run.section("settings"), plan);
    Skews skews = Skews.measure(run, plan.cohort, List.of("active", "control"), plan.undoSkew);
    ContrastStep step = new ContrastStep(plan.reading, plan.pairs, plan.bads, plan.taskVoxels);
    List<SubjectStage.Stored<ClusterSummary>> found = SubjectStage.run(run, skews.cohort(), step);
    run.notes().addEach(found, SubjectStage.Stored::name, subject -> subject.summary().warnings());
    List<TestedClusters> subjects = TestedClusters.all(run, plan, found);
    ClusterFiles.write(run, plan.cohort, subjects);
    Prose report = Prose.of("job/alltoall/report", new AllToAllReport(run, plan, subjects));
    List<Report.Section> sections = new ArrayList<>(report.sections());
    sections.addAll(skews.write(run));
    List<SubjectStage.Stored<ClusterSummary>> recorded =
        found.stream().filter(subject -> subject.summary().hasRecording()).toList();
    Accounts accounts =
        Accounts.obtain(run, recorded, one -> step.account(step.locate(plan.cohort, one.member())));
    sections.addAll(accounts.write(run));
    run.publish("All-to-all connectivity", report.text(), sections);
  }
}
