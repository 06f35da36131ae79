package crosstalk.group;

import crosstalk.group.Design.Person;
import crosstalk.group.TestedFamily.Test;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Partition;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One or two people without whom a verdict would be the other. A result near the level turns with
 * nearly anyone, which its p already says, so they must also change its t by a quarter.
 *
 * @param test the strongest of the family's tests that they decide, with everyone
 * @param without the same test without them
 */
public record Influence(List<String> people, Family family, Test test, Estimate without) {
  /** The smaller t over the larger, at most. */
  private static final double CHANGE = 0.75;

  /** So many of the most unusual people are left out, alone and in twos. */
  private static final int SUSPECTS = 8;

  /**
   * In robust standard deviations. Among hundreds of tests, some always pass without two people who
   * are picked for it; so only those who are this unusual count as hiding a result.
   */
  private static final double UNUSUAL = 4;

  /** Those without whom none of a finding's tests would pass. */
  public static Optional<Influence> upholding(Finding finding) {
    TestedFamily tested = finding.tested();
    Design design = tested.design();
    Matrix values = tested.family().values().pick(rowsOf(design), finding.columns());
    double bar = finding.connected() ? Double.POSITIVE_INFINITY : tested.criticalT();
    double most = Math.min(bar, CHANGE * Math.abs(finding.peak().estimate().cappedT()));
    ToDoubleFunction<Refit> left =
        refit ->
            IntStream.range(0, values.columns())
                .mapToDouble(j -> finding.sign() * refit.t(j))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    return refits(design, values, unusualness(design, values))
        .filter(refit -> left.applyAsDouble(refit) < most)
        .min(Refit.FEWEST.thenComparingDouble(left))
        .map(refit -> refit.on(tested, finding.peak(), 0));
  }

  /** Those without whom a test of parcels would pass that does not with everyone. */
  public static Optional<Influence> hiding(GroupAnalysis analysis) {
    return analysis.primary().stream()
        .filter(tested -> tested.family().isPer(Element.PARCEL))
        .filter(tested -> analysis.significant(tested).stream().noneMatch(t -> passes(tested, t)))
        .flatMap(tested -> hiding(tested).stream())
        .min(
            Comparator.comparingInt((Influence one) -> one.people.size())
                .thenComparingDouble(one -> -Math.abs(one.without.cappedT())));
  }

  private static boolean passes(TestedFamily tested, Test test) {
    return test.absoluteT() >= tested.criticalT();
  }

  private static List<Influence> hiding(TestedFamily tested) {
    Matrix values = tested.family().values();
    Matrix unusual = unusualness(tested.design(), values);
    List<Influence> found = new ArrayList<>();
    for (Refit refit : refits(tested.design(), values, unusual).toList()) {
      for (Test test : tested.tests()) {
        int j = test.column();
        double least = Math.max(tested.criticalT(), Math.abs(test.estimate().cappedT()) / CHANGE);
        if (Math.abs(refit.estimates.get(j).cappedT()) > least
            && refit.people.stream().allMatch(i -> unusual.get(i, j) > UNUSUAL)) {
          found.add(refit.on(tested, test, j));
        }
      }
    }
    return found;
  }

  /** Each column's estimate without some people. */
  private record Refit(Design design, List<Integer> people, List<Estimate> estimates) {
    static final Comparator<Refit> FEWEST = Comparator.comparingInt(one -> one.people.size());

    static Refit without(Design design, Matrix values, List<Integer> people) {
      BitSet gone = new BitSet();
      for (int person : people) {
        design
            .people()
            .get(person)
            .recordings()
            .forEach(own -> IntStream.of(own).forEach(gone::set));
      }
      Matrix rest =
          Matrix.of(
              values.rows(),
              values.columns(),
              (i, j) -> gone.get(i) ? Double.NaN : values.get(i, j));
      return new Refit(design, people, design.model().fit(design.outcomes(rest)));
    }

    /** As if usual people had taken their place, since fewer people lower any t. */
    double t(int column) {
      double all = design.people().size();
      return estimates.get(column).cappedT() * Math.sqrt(all / (all - people.size()));
    }

    Influence on(TestedFamily tested, Test test, int column) {
      List<String> names = people.stream().map(i -> design.people().get(i).name()).toList();
      return new Influence(names, tested.family(), test, estimates.get(column));
    }
  }

  private static Stream<Refit> refits(Design design, Matrix values, Matrix unusual) {
    Matrix byPerson = unusual.transpose();
    double[] most = new double[unusual.rows()];
    Arrays.setAll(most, i -> Finite.max(Arrays.stream(byPerson.column(i)), 0));
    List<Integer> suspects =
        IntStream.range(0, most.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -most[i]))
            .limit(SUSPECTS)
            .sorted()
            .toList();
    List<List<Integer>> sets = new ArrayList<>();
    for (int one : suspects) {
      sets.add(List.of(one));
      suspects.stream()
          .filter(other -> other > one)
          .forEach(other -> sets.add(List.of(one, other)));
    }
    return sets.stream().map(people -> Refit.without(design, values, people));
  }

  /**
   * For each person and column, how far the outcome, or else the score, lies from those of the
   * people with the same levels, in robust standard deviations.
   */
  private static Matrix unusualness(Design design, Matrix values) {
    List<Person> people = design.people();
    List<Integer> all = IntStream.range(0, people.size()).boxed().toList();
    List<List<Integer>> alike = Partition.by(all, i -> people.get(i).levels().boxed().toList());
    double[] ofScores = deviates(design.scores(), alike);
    Matrix unusual = Matrix.zeros(people.size(), values.columns());
    for (int j = 0; j < values.columns(); j++) {
      double[] column = values.column(j);
      double[] outcomes = people.stream().mapToDouble(one -> one.outcome(i -> column[i])).toArray();
      double[] own = deviates(outcomes, alike);
      for (int i = 0; i < own.length; i++) {
        unusual.set(i, j, ofScores[i] > own[i] ? ofScores[i] : own[i]);
      }
    }
    return unusual;
  }

  private static double[] deviates(double[] values, List<List<Integer>> sets) {
    double[] deviations = new double[values.length];
    for (List<Integer> set : sets) {
      double centre = Percentile.median(set.stream().mapToDouble(i -> values[i]).toArray());
      set.forEach(i -> deviations[i] = Math.abs(values[i] - centre));
    }
    double spread = Percentile.robustDeviation(deviations);
    return Arrays.stream(deviations).map(deviation -> deviation / spread).toArray();
  }

  private static int[] rowsOf(Design design) {
    return IntStream.range(0, design.recordings().size()).toArray();
  }
}
