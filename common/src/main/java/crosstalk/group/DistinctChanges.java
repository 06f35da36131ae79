package crosstalk.group;

import crosstalk.group.Explanations.Cause;
import crosstalk.group.Finding.Verdict;
import crosstalk.group.TestedFamily.Test;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The fewest changes that explain a test's results. What one of them explains is no result of its
 * own. A change that is significant only within its family holds if a result that it explains does:
 * that result shows that something differs, and the change is the better name for it. So a run
 * gives a finding exactly as often as it would without this.
 */
final class DistinctChanges {
  private static final Comparator<Finding> SUREST_FIRST =
      Comparator.comparingDouble(Finding::pRun).thenComparing(Finding::peak, Test.STRONGEST_FIRST);

  private final Explanations explanations;
  private final Places places;
  private final GroupAnalysis analysis;

  /** The changes of which some test is not explained. No others can explain anything. */
  private final Set<Cause> causes;

  private final List<Finding> distinct = new ArrayList<>();
  private final Map<Cause, List<Finding>> explained = new HashMap<>();

  DistinctChanges(
      GroupAnalysis analysis, Places places, Explanations explanations, List<Finding> results) {
    this.analysis = analysis;
    this.places = places;
    this.explanations = explanations;
    causes =
        results.stream()
            .filter(
                one ->
                    one.tests().stream()
                        .anyMatch(test -> explanations.of(one.tested(), test).isEmpty()))
            .map(DistinctChanges::change)
            .collect(Collectors.toSet());
    for (Finding result : results) {
      for (List<Test> tests : Partition.by(result.tests(), test -> cause(result.tested(), test))) {
        cause(result.tested(), tests.get(0))
            .map(cause -> explained.computeIfAbsent(cause, none -> new ArrayList<>()))
            .orElse(distinct)
            .add(tests.size() == result.tests().size() ? result : part(result, tests));
      }
    }
    explained.values().forEach(some -> some.sort(SUREST_FIRST));
    distinct.sort(SUREST_FIRST);
    distinct.replaceAll(this::supported);
    distinct.sort(SUREST_FIRST);
  }

  /** The surest first. */
  List<Finding> all() {
    return distinct;
  }

  Optional<Cause> cause(TestedFamily tested, Test test) {
    return explanations.of(tested, test).filter(causes::contains);
  }

  /** The surest first. Where a change is partly flagged, they belong to its surer part. */
  List<Finding> explainedBy(Finding finding) {
    Cause change = change(finding);
    boolean isSurest =
        distinct.stream()
            .filter(one -> change(one).equals(change))
            .limit(1)
            .anyMatch(one -> one.peak().equals(finding.peak()));
    return isSurest ? explained.getOrDefault(change, List.of()) : List.of();
  }

  /** The result through which a change holds, if its own tests do not. */
  Optional<Finding> support(Finding finding) {
    return explainedBy(finding).stream()
        .filter(one -> one.holds() && finding.flags().isEmpty())
        .filter(one -> !analysis.isSignificant(finding.peak().pRun()))
        .findFirst();
  }

  private Finding supported(Finding one) {
    return support(one)
        .map(
            support ->
                new Finding(
                    one.tested(),
                    one.connected(),
                    one.tests(),
                    one.place(),
                    one.p(),
                    support.pRun(),
                    one.flags(),
                    Verdict.HOLDS))
        .orElse(one);
  }

  /** A result's tests all pass over the run, or none does, so a part has its verdict. */
  private Finding part(Finding whole, List<Test> tests) {
    return new Finding(
        whole.tested(),
        whole.connected(),
        tests,
        places.locate(whole.family(), tests),
        tests.get(0).pFwe(),
        tests.get(0).pRun(),
        whole.flags(),
        whole.verdict());
  }

  private static Cause change(Finding finding) {
    return new Cause(finding.family(), finding.sign());
  }
}
