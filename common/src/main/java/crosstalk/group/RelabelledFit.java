package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.Arrays;

/** Compares two means again, where a batch has a one for each member of the first group. */
final class RelabelledFit implements Refit {
  private final int[] people;
  private final int[] outcomes;
  private final Matrix centred;
  private final Matrix squared;
  private final double[] totals;

  /** Whether the contrast adds the first group or subtracts it. */
  private final double sign;

  private Matrix members = Matrix.zeros(0, 0);
  private Matrix sums = members;
  private Matrix squares = members;

  /** Takes the observed labels too. */
  RelabelledFit(StratumFit fit, Matrix observed) {
    people = fit.people();
    Matrix model = fit.basis().vectors();
    sign = Math.signum(model.dot(model.columns() - 1, observed.pickRows(people), 0));
    outcomes = fit.outcomes();
    centred = fit.residuals();
    squared =
        Matrix.of(people.length, outcomes.length, (i, j) -> centred.get(i, j) * centred.get(i, j));
    totals = new double[outcomes.length];
    Arrays.setAll(totals, j -> centred.dot(j, centred, j));
  }

  @Override
  public void permute(Matrix batch) {
    members = batch.pickRows(people);
    sums = centred.transposeTimes(members);
    squares = squared.transposeTimes(members);
  }

  @Override
  public void write(int permutation, double[] effects, double[] variances) {
    double first = members.dot(permutation, members, permutation);
    double second = people.length - first;
    boolean both = first > 0 && second > 0;
    double scale = 1 / first + 1 / second;
    boolean ownVariances = first > 1 && second > 1;
    double ofFirst = ownVariances ? 1 / (first * (first - 1)) : 0;
    double ofSecond = ownVariances ? 1 / (second * (second - 1)) : 0;
    for (int j = 0; j < outcomes.length; j++) {
      double sum = sums.get(j, permutation);
      double one = squares.get(j, permutation) - sum * sum / first;
      double other = totals[j] - squares.get(j, permutation) - sum * sum / second;
      double pooled = Math.max(one + other, ROUNDING * totals[j]) * scale / (people.length - 2);
      boolean tested = both && totals[j] > 0;
      effects[outcomes[j]] = tested ? sign * sum * scale : 0;
      variances[outcomes[j]] =
          tested ? Math.max(pooled, one * ofFirst + other * ofSecond) : Double.POSITIVE_INFINITY;
    }
  }
}
