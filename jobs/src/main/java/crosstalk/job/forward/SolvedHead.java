package crosstalk.job.forward;

import crosstalk.cohort.Cohort;

/**
 * A subject whose forward solution is in the work store.
 *
 * @param stem how the names of its files begin
 */
record SolvedHead(Cohort.Member member, String key, String stem, HeadSummary summary) {
  String name() {
    return member.name();
  }
}
