package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;

/** Whether the amount of data goes with what is tested. Short recordings bias most measures. */
public final class DataAmounts {
  /** Logarithms of ratios: one that is worth a warning, and one too large to adjust for. */
  private static final double UNEQUAL = Math.log(1.05);

  private static final double FAR_APART = Math.log(1.2);

  private final GroupAnalysis analysis;
  private final double change;
  private final boolean systematic;

  /** One over the root of each amount, to which the bias of a mean's magnitude is proportional. */
  private final double[] bias;

  DataAmounts(GroupAnalysis analysis) {
    this.analysis = analysis;
    Design design = analysis.design();
    double[] seconds = analysis.measured().seconds();
    Estimate estimate = design.estimate(Arrays.stream(seconds).map(Math::log).toArray());
    change = Double.isNaN(estimate.effect()) ? 0 : estimate.effect() * design.span();
    systematic = analysis.isSignificant(estimate.studentP());
    bias = design.outcomes(Arrays.stream(seconds).map(amount -> 1 / Math.sqrt(amount)).toArray());
  }

  /** The first level's amount over the second's; for a score, over two standard deviations. */
  public double ratio() {
    return Math.exp(change);
  }

  /** Whether every recording gave the same amount. */
  public boolean areEqual() {
    return Arrays.stream(analysis.measured().seconds()).distinct().count() == 1;
  }

  /** The mean over the people who have this level. */
  public double seconds(int level) {
    double[] seconds = analysis.measured().seconds();
    return Finite.mean(
        analysis.design().people().stream().mapToDouble(one -> one.mean(level, i -> seconds[i])));
  }

  /** Whether the amounts differ by enough for a warning. */
  public boolean areUnequal() {
    return Math.abs(change) >= (systematic ? UNEQUAL : FAR_APART);
  }

  /**
   * How much of a test's |t| the amounts cannot explain. A bias changes no faster than the amount,
   * so a slight imbalance matters only to an effect that is as slight.
   */
  double remaining(TestedFamily tested, Test one) {
    double effect = one.estimate().effect() * analysis.design().span();
    double relative = Math.abs(effect / tested.family().mean(one.column()));
    if (Math.abs(change) < Math.min(UNEQUAL, relative / 2)) {
      return one.absoluteT();
    }
    if (systematic && Math.abs(change) >= FAR_APART) {
      return 0;
    }
    return one.remaining(
        analysis.design().model().fit(tested.outcomes(one.column()), List.of(bias)));
  }
}
