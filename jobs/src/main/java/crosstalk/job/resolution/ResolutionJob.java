package crosstalk.job.resolution;

import crosstalk.fault.Words;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.run.inversion.StoredSubjects;
import java.util.List;

/** Group maps of the resolution metrics, for cross-talk and point-spread functions. */
public final class ResolutionJob {
  private static final int LONGEST_RUN = 512;

  private ResolutionJob() {}

  public static void run(Run run, InversionPlan inversion) {
    InvertedCohort cohort = InvertedCohort.of(run, inversion);
    StoredSubjects subjects = cohort.subjects();
    List<String> computed =
        run.engine().map("Measuring resolution", subjects.runs(1), MetricSums::fill).stream()
            .filter(why -> !why.equals(MetricSums.REUSED))
            .toList();
    run.terminal()
        .say(
            Words.format(
                "Resolution metrics: %d reused, %d computed%s",
                cohort.size() - computed.size(),
                computed.size(),
                computed.stream().findFirst().orElse("")));
    subjects.keys().forEach(key -> run.uses(MetricSums.recipe(key).key()));
    MetricSums sums =
        run.engine().map("Averaging", subjects.runs(LONGEST_RUN), MetricSums::of).stream()
            .reduce(MetricSums::add)
            .orElseThrow();
    List<GroupMap> maps =
        Metric.ALL.stream()
            .map(metric -> new GroupMap(metric, sums.mean(metric, cohort.size())))
            .toList();

    ResolutionFiles.write(run, maps, inversion.template().grid());

    ResolutionReport report = new ResolutionReport(cohort, maps, cohort.inversion().figures());
    run.publish("Resolution", cohort.lead(), Prose.of("job/resolution/report", report).sections());
  }
}
