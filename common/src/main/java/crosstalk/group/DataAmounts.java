package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import java.util.Arrays;
import java.util.List;

/** Whether the amount of data goes with what is tested. Short recordings bias most measures. */
public final class DataAmounts {
  /** Logarithms of ratios: one that is worth a warning, and one too large to adjust for. */
  private static final double UNEQUAL = Math.log(1.05);

  private static final double FAR_APART = Math.log(1.2);

  private final GroupTest test;
  private final double change;
  private final boolean systematic;

  /** The bias of a mean's size falls with the root of the amount. */
  private final double[] bias;

  DataAmounts(GroupTest test) {
    this.test = test;
    Design design = test.design();
    double[] seconds = test.measured().seconds();
    Estimate estimate = design.estimate(Arrays.stream(seconds).map(Math::log).toArray());
    change = Double.isNaN(estimate.effect()) ? 0 : estimate.effect() * design.span();
    systematic = test.isSignificant(estimate.studentP());
    bias = design.outcomes(Arrays.stream(seconds).map(amount -> 1 / Math.sqrt(amount)).toArray());
  }

  /** The first level's amount over the second's; for a score, over two standard deviations. */
  public double ratio() {
    return Math.exp(change);
  }

  public boolean areUnequal() {
    return Math.abs(change) >= (systematic ? UNEQUAL : FAR_APART);
  }

  /**
   * How much of a test's |t| the amounts cannot explain. A bias changes no faster than the amount,
   * so a slight imbalance matters only to an effect that is as slight.
   */
  double remaining(TestedFamily tested, Test one) {
    double relative =
        Math.abs(
            one.estimate().effect() * test.design().span() / tested.family().mean(one.place()));
    if (Math.abs(change) < Math.min(UNEQUAL, relative / 2)) {
      return one.size();
    }
    return systematic && Math.abs(change) >= FAR_APART
        ? 0
        : Checks.remaining(
            one, test.design().model().fit(tested.outcomes(one.place()), List.of(bias)));
  }
}
