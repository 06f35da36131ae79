package crosstalk.group;

import crosstalk.statistics.Student;

/**
 * An effect in the data's own units, by least squares.
 *
 * @param error its standard error, which allows each person a variance of their own
 * @param freedom the degrees of freedom of that error; zero if nothing could be tested
 * @param conservativeError the larger of that error and the pooled one
 * @param people how many had a value
 */
public record Estimate(
    double effect,
    double error,
    double freedom,
    double conservativeError,
    Pooled pooled,
    int people) {
  /**
   * What holds if everyone has the same variance.
   *
   * @param deviation the residuals' standard deviation
   */
  public record Pooled(double error, double deviation, int freedom) {}

  static Estimate none(int people) {
    double none = Double.NaN;
    return new Estimate(none, none, 0, none, new Pooled(none, none, 0), people);
  }

  public double deviation() {
    return pooled.deviation;
  }

  public int sign() {
    return effect > 0 ? 1 : -1;
  }

  /** NaN if nothing could be tested. */
  public double t() {
    return effect / error;
  }

  /**
   * The t that permutations compare. Among thousands of tests a small group's variance is often far
   * too small by chance, above all if values are skewed; with the conservative error, those tests
   * do not set the bar for the others.
   */
  double cappedT() {
    double t = effect / conservativeError;
    return Math.max(-PermutationBatches.LARGEST_T, Math.min(PermutationBatches.LARGEST_T, t));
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
