package crosstalk.group;

import crosstalk.statistics.Student;

/**
 * An effect in the data's own units, by least squares.
 *
 * @param error its standard error
 * @param deviation the residuals' standard deviation
 * @param people how many had a value
 */
public record Estimate(double effect, double error, double deviation, int freedom, int people) {

  static Estimate none(int people) {
    return new Estimate(Double.NaN, Double.NaN, Double.NaN, 0, people);
  }

  public int sign() {
    return effect > 0 ? 1 : -1;
  }

  /** NaN if nothing could be tested. */
  public double t() {
    return effect / error;
  }

  /** The t that permutations compare. */
  double cappedT() {
    return Math.max(-PermutationBatches.LARGEST_T, Math.min(PermutationBatches.LARGEST_T, t()));
  }

  /** Of the 95% interval. */
  public double low() {
    return effect - margin();
  }

  public double high() {
    return effect + margin();
  }

  /** Student's two-sided p, for checks; findings rest on permutations. */
  public double studentP() {
    return Student.twoSided(t(), freedom);
  }

  private double margin() {
    return error * Student.criticalValue(freedom);
  }
}
