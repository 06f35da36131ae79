package crosstalk.job.forward;

import crosstalk.fault.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The subjects that have one head, and so one forward solution. */
record SharedHead(List<SolvedHead> subjects) {
  /** In the order of their first subjects. */
  static List<SharedHead> among(List<SolvedHead> subjects) {
    return subjects.stream()
        .collect(Collectors.groupingBy(SolvedHead::key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(SharedHead::new)
        .toList();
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
