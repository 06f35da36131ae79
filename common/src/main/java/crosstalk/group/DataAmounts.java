package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Trait;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * Whether the amount of data goes with what is tested, and could explain a result. People are
 * compared by all their data. A result is checked against the data behind one estimate, which are
 * equal wherever blocks of one length were averaged.
 */
public final class DataAmounts {
  /** Logarithms of ratios: one that is worth a warning, and one too large to adjust for. */
  private static final double UNEQUAL = Math.log(1.05);

  private static final double FAR_APART = Math.log(1.2);

  private static final int TESTS_FOR_SKEW = 200;

  private final GroupAnalysis analysis;

  /** For each recording, the seconds of all its person's runs of its level. */
  private final double[] ofPeople;

  private final Imbalance amongPeople;
  private final IdentityHashMap<Family, Imbalance> amongEstimates = new IdentityHashMap<>();
  private final IdentityHashMap<Family, Double> skews = new IdentityHashMap<>();

  /**
   * How some amounts go with what is tested.
   *
   * @param change the effect on their logarithm
   * @param bias for each person, one over the root of the amount, to which the bias of a mean's
   *     magnitude is proportional
   */
  private record Imbalance(double change, boolean systematic, double[] bias) {
    boolean isLarge() {
      return Math.abs(change) >= (systematic ? UNEQUAL : FAR_APART);
    }
  }

  DataAmounts(GroupAnalysis analysis) {
    this.analysis = analysis;
    ofPeople = totals(analysis.design(), analysis.measured().seconds());
    amongPeople = imbalance(ofPeople);
  }

  /** Gives each recording the sum over its person's runs of its level. */
  static double[] totals(Design design, double[] seconds) {
    double[] totals = seconds.clone();
    for (Design.Person person : design.people()) {
      for (int[] runs : person.recordings()) {
        double sum = Arrays.stream(runs).mapToDouble(run -> seconds[run]).sum();
        Arrays.stream(runs).forEach(run -> totals[run] = sum);
      }
    }
    return totals;
  }

  private Imbalance imbalance(double[] seconds) {
    Design design = analysis.design();
    Estimate estimate = design.estimate(Arrays.stream(seconds).map(Math::log).toArray());
    return new Imbalance(
        Double.isNaN(estimate.effect()) || areEqual(seconds)
            ? 0
            : estimate.effect() * design.span(),
        analysis.isSignificant(estimate.studentP()),
        design.outcomes(Arrays.stream(seconds).map(amount -> 1 / Math.sqrt(amount)).toArray()));
  }

  private Imbalance imbalance(Family family) {
    return amongEstimates.computeIfAbsent(
        family, own -> imbalance(analysis.measured().pooling().seconds().apply(own)));
  }

  private static boolean areEqual(double[] seconds) {
    return Arrays.stream(seconds).filter(Double::isFinite).distinct().count() <= 1;
  }

  /** The first level's amount over the second's; for a score, over two standard deviations. */
  public double ratio() {
    return Math.exp(amongPeople.change);
  }

  /** Whether everyone gave the same amount, at each level. */
  public boolean areEqual() {
    return areEqual(ofPeople);
  }

  /** The mean over the people who have this level, of all their runs together. */
  public double seconds(int level) {
    return Finite.mean(
        analysis.design().people().stream().mapToDouble(one -> one.mean(level, i -> ofPeople[i])));
  }

  /** Whether people's amounts differ with what is tested. */
  public boolean areUnequal() {
    return amongPeople.isLarge();
  }

  /** The recordings that are left out of what was estimated in blocks. */
  public List<String> tooShort() {
    return analysis.measured().pooling().tooShort();
  }

  /** Whether the amounts differ enough to bias a family that can give a finding. */
  public boolean biasFindings() {
    return biased().anyMatch(analysis.measured()::isPrimary);
  }

  /** Whether they differ enough to bias any family. */
  public boolean biasAny() {
    return biased().findAny().isPresent();
  }

  private Stream<Family> biased() {
    return analysis.measured().families().stream()
        .filter(family -> family.has(Trait.BIASED_BY_AMOUNT_OF_DATA))
        .filter(family -> imbalance(family).isLarge());
  }

  /** How much of a test's |t| the amounts cannot explain. */
  double remaining(TestedFamily tested, Test one) {
    return Math.min(beyondBias(tested, one), beyondSkew(tested, one));
  }

  /**
   * Less data give noisier values, and the noise of a magnitude is skewed. Those with less data
   * then often have a low mean together with a small variance, which flips of signs do not imitate.
   * To first order, a t against the effect's skewness λ is too large by λt²/3 (Johnson, 1978). That
   * grows fast with t, so a result that passed over the run must do so again.
   */
  private double beyondSkew(TestedFamily tested, Test one) {
    double against =
        areUnequal() ? -one.sign() * skews.computeIfAbsent(tested.family(), this::skew) : 0;
    double left = one.absoluteT() / (1 + Math.max(0, against) * one.absoluteT() / 3);
    return one.absoluteT() >= tested.criticalT() && left < tested.criticalT() ? 0 : left;
  }

  /** The skewness of an effect, as the mean over a family's tests, since one alone hides it. */
  private double skew(Family family) {
    Design design = analysis.design();
    Matrix values = family.values();
    int[] some = Span.spread(family.columns(), TESTS_FOR_SKEW).toArray();
    Matrix outcomes =
        design.outcomes(values.pick(IntStream.range(0, values.rows()).toArray(), some));
    DoubleSummaryStatistics each = new DoubleSummaryStatistics();
    for (StratumFit fit : design.model().fits(outcomes).get(0)) {
      for (int j = 0; j < fit.outcomes().length; j++) {
        double[] parts = new StratumFit.Fitted(fit, j, fit.estimate(j)).influences();
        double variance = StatUtils.sumSq(parts);
        if (variance > 0) {
          each.accept(
              Arrays.stream(parts).map(part -> part * part * part).sum() / Math.pow(variance, 1.5));
        }
      }
    }
    return each.getAverage();
  }

  /**
   * A bias changes no faster than the amount, so a slight imbalance matters only to an effect that
   * is as slight.
   */
  private double beyondBias(TestedFamily tested, Test one) {
    Imbalance amounts = imbalance(tested.family());
    double change = Math.abs(amounts.change);
    double effect = one.estimate().effect() * analysis.design().span();
    double relative = Math.abs(effect / tested.family().mean(one.column()));
    if (change == 0 || change < Math.min(UNEQUAL, relative / 2)) {
      return one.absoluteT();
    }
    if (amounts.systematic && change >= FAR_APART) {
      return 0;
    }
    return one.remaining(
        analysis.design().model().fit(tested.outcomes(one.column()), List.of(amounts.bias)));
  }
}
