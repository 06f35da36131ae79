package crosstalk.group;

import crosstalk.group.PermutationBatches.Draws;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What was expected, tested by one design and corrected over the expectations alone.
 *
 * @param families how many the correction is over
 * @param smallestP the least that the permutations allow
 */
public record Expectations(List<Outcome> outcomes, int families, double smallestP) {
  public static final Expectations NONE = new Expectations(List.of(), 0, 1);

  /** What became of an expectation, or of one of its results. The better come first. */
  public enum Verdict {
    HOLDS,
    /** It is significant, but something else could explain it. */
    FLAGGED,
    NOT_SIGNIFICANT,
    /** The effect has the other sign, whatever its size. */
    OTHER_DIRECTION,
    UNTESTED
  }

  /**
   * What one family gives.
   *
   * @param source the family as the exploratory test has it
   * @param region empty if each of its columns was tested
   * @param finding empty unless it is significant over the expectations
   * @param test the finding's strongest, or else the family's
   * @param p the least after correction over the expectations
   */
  public record Result(
      Family source,
      Optional<RegionalMean> region,
      TestedFamily tested,
      Optional<Finding> finding,
      Test test,
      double p) {
    public Verdict verdict() {
      if (finding.isPresent()) {
        return finding.get().holds() ? Verdict.HOLDS : Verdict.FLAGGED;
      }
      return test.sign() == -tested.family().direction()
          ? Verdict.OTHER_DIRECTION
          : Verdict.NOT_SIGNIFICANT;
    }

    /** Those of the source that it speaks of. */
    public Set<Integer> columns() {
      if (region.isPresent()) {
        return region.get().columns();
      }
      List<Test> tests = finding.map(Finding::tests).orElse(List.of(test));
      return tests.stream().map(Test::column).collect(Collectors.toSet());
    }

    /** How many tests it covers. */
    public int count() {
      return finding.map(found -> found.tests().size()).orElse(1);
    }

    public Set<Flag> flags() {
      return finding.map(Finding::flags).orElse(Set.of());
    }

    /** Whether it is significant, and an exploratory finding is the same change. */
    public boolean says(Finding other) {
      if (finding.isEmpty()
          || !change(other.family(), other.sign()).equals(change(source, test.sign()))
          || (other.verdict() != Finding.Verdict.WEAKER
              && other.holds() != finding.get().holds())) {
        return false;
      }
      boolean overlaps =
          other.family().isPer(Element.CORTEX)
              || Arrays.stream(other.columns()).anyMatch(columns()::contains);
      return region.isEmpty() || (region.get().sides().size() == 1 && overlaps);
    }
  }

  /**
   * An expectation's results.
   *
   * @param results the significant ones first, and then by their p
   * @param unresolved the means that the run's parcels or links cannot give
   */
  public record Outcome(
      Expectation expectation, List<Result> results, List<RegionalMean> unresolved) {
    public Verdict verdict() {
      return results.isEmpty() ? Verdict.UNTESTED : shown().get(0).verdict();
    }

    public long families() {
      return results.stream().map(Result::source).distinct().count();
    }

    public boolean testsOneValue() {
      return families() == 1 && results.get(0).tested.tests().size() == 1;
    }

    /** Of the expectation as a whole. */
    public double p() {
      return (verdict() == Verdict.HOLDS ? shown() : results)
          .stream().mapToDouble(Result::p).min().orElse(Double.NaN);
    }

    /** The results that hold; else those that are flagged; else the one with the largest |t|. */
    public List<Result> shown() {
      for (Verdict verdict : List.of(Verdict.HOLDS, Verdict.FLAGGED)) {
        List<Result> own = results.stream().filter(one -> one.verdict() == verdict).toList();
        if (!own.isEmpty()) {
          return Partition.by(own, one -> change(one.source, one.test.sign())).stream()
              .map(same -> same.get(0))
              .toList();
        }
      }
      return results.stream()
          .sorted(Comparator.comparing(Result::test, Test.STRONGEST_FIRST))
          .limit(1)
          .toList();
    }
  }

  /** One family that an expectation asks for; the aimed one is missing if it cannot be made. */
  private record Asked(
      Expectation expectation,
      Family source,
      Optional<RegionalMean> region,
      Optional<Family> aimed) {}

  /** Takes the exploratory findings of the same design, and draws as {@link GroupAnalysis} does. */
  public static Expectations test(
      List<Expectation> expected,
      Findings exploratory,
      Gazetteer gazetteer,
      long seed,
      Function<Stream<PermutationBatches>, List<Draws>> drawing) {
    GroupAnalysis all = exploratory.analysis();
    List<Asked> asked =
        expected.stream().flatMap(one -> asked(one, all.measured(), gazetteer)).toList();
    List<Family> aimed = asked.stream().flatMap(one -> one.aimed.stream()).toList();
    Optional<GroupAnalysis> analysis =
        Optional.of(aimed)
            .filter(families -> !families.isEmpty())
            .map(all.measured()::with)
            .map(
                own ->
                    GroupAnalysis.run(
                        all.design(), own, all.settings().withShare(1), seed, drawing));

    List<Outcome> outcomes = new ArrayList<>();
    for (Expectation expectation : expected) {
      List<Result> results = new ArrayList<>();
      List<RegionalMean> unresolved = new ArrayList<>();
      for (Asked one : asked.stream().filter(any -> any.expectation.equals(expectation)).toList()) {
        if (one.aimed.isPresent()) {
          TestedFamily tested =
              analysis.orElseThrow().families().get(aimed.indexOf(one.aimed.get()));
          results.addAll(results(one, tested, exploratory));
        } else {
          unresolved.add(one.region.orElseThrow());
        }
      }
      results.sort(
          Comparator.comparingDouble(Result::p).thenComparing(Result::test, Test.STRONGEST_FIRST));
      outcomes.add(new Outcome(expectation, results, unresolved));
    }
    return new Expectations(
        outcomes,
        analysis.map(GroupAnalysis::correctedOver).orElse(0),
        analysis.map(GroupAnalysis::smallestP).orElse(1.0));
  }

  public boolean isEmpty() {
    return outcomes.isEmpty();
  }

  /** Whether a result that is shown for an expectation is the same change as this finding. */
  public boolean says(Finding exploratory) {
    return significant().stream().anyMatch(result -> result.says(exploratory));
  }

  /** Of the results that are shown, be they flagged or not. */
  public List<Result> significant() {
    return outcomes.stream()
        .flatMap(outcome -> outcome.shown().stream())
        .filter(result -> result.finding.isPresent())
        .toList();
  }

  /** Equal for a network's edges and its component, and for power in each of its forms. */
  private static List<Object> change(Family family, int sign) {
    return List.of(family.type().noun(), family.at(), sign);
  }

  private static Stream<Asked> asked(Expectation one, Measurements measured, Gazetteer gazetteer) {
    return measured.families().stream()
        .filter(one::matches)
        .map(
            source -> {
              if (one.sides().isEmpty()) {
                Family aimed = source.aimed(one.direction());
                return new Asked(one, source, Optional.empty(), Optional.of(aimed));
              }
              RegionalMean mean =
                  RegionalMean.of(source, measured.parcels(), one.sides(), gazetteer);
              return new Asked(one, source, Optional.of(mean), mean.family(one.direction()));
            });
  }

  /** A result for each finding, or else one for the strongest test; none if nothing was tested. */
  private static List<Result> results(Asked asked, TestedFamily tested, Findings exploratory) {
    List<Result> results = new ArrayList<>();
    for (Finding found : exploratory.check(tested).findings()) {
      if (exploratory.analysis().isSignificant(found.pRun())) {
        results.add(
            new Result(
                asked.source,
                asked.region,
                tested,
                Optional.of(found),
                found.peak(),
                found.pRun()));
      }
    }
    if (results.isEmpty() && tested.strongest().isPresent()) {
      Test strongest = tested.strongest().get();
      results.add(
          new Result(
              asked.source, asked.region, tested, Optional.empty(), strongest, tested.smallestP()));
    }
    return results;
  }
}
