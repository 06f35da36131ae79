package crosstalk.group;

import crosstalk.group.Explanations.Cause;
import crosstalk.group.Finding.Verdict;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The fewest changes that explain a test's results. What one of them explains is no result of its
 * own. A change of the whole cortex that does not pass over the run holds if a result that it
 * explains does: that result shows that something differs, and the change is the better name for
 * it. So a run gives no finding that it would not give without this.
 */
final class DistinctChanges {
  private static final Comparator<Finding> SUREST_FIRST =
      Comparator.comparingDouble(Finding::pRun).thenComparing(Finding::peak, Test.STRONGEST_FIRST);

  private final Explanations explanations;
  private final Places places;
  private final GroupAnalysis analysis;

  /** The least p over the run of each change's unexplained tests. No other change explains any. */
  private final Map<Cause, Double> causes = new HashMap<>();

  private final List<Finding> distinct = new ArrayList<>();
  private final Map<Cause, List<Finding>> explained = new HashMap<>();

  DistinctChanges(
      GroupAnalysis analysis, Places places, Explanations explanations, List<Finding> results) {
    this.analysis = analysis;
    this.places = places;
    this.explanations = explanations;
    for (Finding result : results) {
      result.tests().stream()
          .filter(test -> explanations.of(result.tested(), test).isEmpty())
          .forEach(test -> causes.merge(change(result), test.pRun(), Math::min));
    }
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
    distinct.replaceAll(this::judged);
    distinct.sort(SUREST_FIRST);
  }

  /** The surest first. */
  List<Finding> all() {
    return distinct;
  }

  /** A test that passes over the run needs a cause that does too, or one of the whole cortex. */
  Optional<Cause> cause(TestedFamily tested, Test test) {
    return explanations
        .of(tested, test)
        .filter(causes::containsKey)
        .filter(
            cause ->
                cause.family().isPer(Element.CORTEX)
                    || analysis.isSignificant(causes.getOrDefault(cause, 1.0))
                    || !analysis.isSignificant(test.pRun()));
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

  /** The result through which a change passes over the run, if its own tests do not. */
  Optional<Finding> support(Finding finding) {
    return explainedBy(finding).stream()
        .filter(this::isEvidence)
        .filter(one -> !analysis.isSignificant(finding.peak().pRun()))
        .min(Comparator.comparing(one -> !one.holds()));
  }

  /**
   * If all that a change of the whole spectrum explains is flagged, or all that supports any
   * change, it takes over those flags. A flagged result would otherwise come back under its name.
   */
  private Finding judged(Finding one) {
    Optional<Finding> support = support(one);
    List<Finding> evidence =
        explainedBy(one).stream()
            .filter(this::isEvidence)
            .filter(other -> support.isPresent() || isBandOf(other, one))
            .toList();
    if (evidence.isEmpty()) {
      return one;
    }
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    flags.addAll(one.flags());
    if (evidence.stream().noneMatch(Finding::holds)) {
      evidence.forEach(other -> flags.addAll(other.flags()));
    }
    return new Finding(
        one.tested(),
        one.connected(),
        one.tests(),
        one.place(),
        one.p(),
        support.orElse(one).pRun(),
        flags,
        flags.isEmpty() ? Verdict.HOLDS : Verdict.FLAGGED);
  }

  /** Coupling that is flagged says nothing of the spectrum, for or against. */
  private boolean isEvidence(Finding result) {
    return result.family().isOfActivity() ? analysis.isSignificant(result.pRun()) : result.holds();
  }

  /** Whether a result is of power in a band, and a change is of the whole spectrum. */
  private static boolean isBandOf(Finding result, Finding change) {
    return change.family().band().isEmpty()
        && result.family().isOfActivity()
        && !result.family().band().isEmpty();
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
