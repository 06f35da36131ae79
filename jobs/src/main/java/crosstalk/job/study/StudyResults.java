package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.job.activity.ActivityJob;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.forward.ForwardJob;
import crosstalk.job.group.GroupJob;
import crosstalk.job.links.LinksJob;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.run.Run;
import crosstalk.signal.Band;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What each step of a study gave. A step that was left out is empty.
 *
 * @param found the table of recordings that the first step read
 * @param cohort the table that {@code connectivity}, {@code activity} and {@code links} read
 */
record StudyResults(
    Cohort found,
    Cohort cohort,
    List<Band> bands,
    Optional<CleanJob.Result> cleaned,
    Optional<ForwardJob.Result> heads,
    Optional<ParcellateJob.Result> parcels,
    ConnectivityJob.Result networks,
    ActivityJob.Result rhythms,
    Optional<LinksJob.Result> links,
    GroupJob.Result tests) {
  /** The steps that ran, in their order. */
  Map<Step, Run.Finished> finished() {
    Map<Step, Run.Finished> steps = new EnumMap<>(Step.class);
    cleaned.ifPresent(result -> steps.put(Step.CLEAN, result.finished()));
    heads.ifPresent(result -> steps.put(Step.FORWARD, result.finished()));
    parcels.ifPresent(result -> steps.put(Step.PARCELLATE, result.finished()));
    steps.put(Step.CONNECTIVITY, networks.finished());
    steps.put(Step.ACTIVITY, rhythms.finished());
    links.ifPresent(result -> steps.put(Step.LINKS, result.finished()));
    steps.put(Step.GROUP, tests.finished());
    return steps;
  }
}
