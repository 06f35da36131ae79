package crosstalk.job.forward;

import crosstalk.fault.Words;
import crosstalk.statistics.Partition;
import java.util.List;

/** The subjects that have one head, and so one forward solution. */
record SharedHead(List<SolvedHead> subjects) {
  /** In the order of their first subjects. */
  static List<SharedHead> among(List<SolvedHead> subjects) {
    return Partition.by(subjects, SolvedHead::key).stream().map(SharedHead::new).toList();
  }

  SolvedHead first() {
    return subjects.get(0);
  }

  HeadSummary summary() {
    return first().summary();
  }

  List<String> notes() {
    return first().notes(List.of());
  }

  String names() {
    int others = subjects.size() - 1;
    return first().name() + (others == 0 ? "" : " and " + Words.count(others, "other"));
  }
}
