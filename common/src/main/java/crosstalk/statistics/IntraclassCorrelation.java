package crosstalk.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.util.FastMath;

/**
 * The intraclass correlation of single ratings in a two-way model, with its 95% interval (Shrout
 * and Fleiss; McGraw and Wong). It is NaN where no rater's values vary.
 */
public record IntraclassCorrelation(double value, double low, double high) {
  private static final IntraclassCorrelation NONE =
      new IntraclassCorrelation(Double.NaN, Double.NaN, Double.NaN);
  private static final double ALMOST_ONE = 1 - 1e-12;
  private static final List<String> RATINGS =
      List.of("poor", "fair", "moderate", "good", "very good");

  /** The analysis of variance of n targets by k raters: the mean squares. */
  private record Squares(double n, double k, double targets, double raters, double error) {
    static Squares of(Comoments ratings) {
      double n = (double) ratings.count();
      double k = ratings.size();
      double targets = Math.max(0, Arrays.stream(ratings.products().data()).sum() / k);
      double grand = Arrays.stream(ratings.means()).sum() / k;
      return new Squares(
          n,
          k,
          targets / (n - 1),
          n * Arrays.stream(ratings.means()).map(mean -> Math.pow(mean - grand, 2)).sum() / (k - 1),
          Math.max(0, ratings.products().trace() - targets) / ((n - 1) * (k - 1)));
    }

    /** The consistency with the targets' mean square times a factor, which gives a bound. */
    double consistency(double factor) {
      return (factor * targets - error) / (factor * targets + (k - 1) * error);
    }

    double absolute(double factor) {
      return (factor * targets - error)
          / (factor * targets + (k - 1) * error + k * (raters - error) / n);
    }

    /**
     * Satterthwaite's degrees of freedom for the mixture of the raters' and the error's squares.
     */
    double mixedFreedom() {
      double icc = absolute(1);
      double first = k * icc * raters;
      double second = (n * (1 + (k - 1) * icc) - k * icc) * error;
      return Math.pow(first + second, 2)
          / (first * first / (k - 1) + second * second / ((n - 1) * (k - 1)));
    }

    IntraclassCorrelation interval(DoubleUnaryOperator form, double freedom) {
      double icc = form.applyAsDouble(1);
      if (icc >= 1) {
        return new IntraclassCorrelation(1, 1, 1);
      }
      return new IntraclassCorrelation(
          icc,
          form.applyAsDouble(1 / upperF(n - 1, freedom)),
          form.applyAsDouble(upperF(freedom, n - 1)));
    }
  }

  /** ICC(3,1), which ignores a constant offset between raters. Each variable is a rater. */
  public static IntraclassCorrelation consistency(Comoments ratings) {
    if (!varies(ratings)) {
      return NONE;
    }
    Squares squares = Squares.of(ratings);
    return squares.interval(squares::consistency, (squares.n - 1) * (squares.k - 1));
  }

  /** ICC(3,1) without its interval, which is slow to compute. */
  public static double consistencyValue(Comoments ratings) {
    return varies(ratings) ? Squares.of(ratings).consistency(1) : Double.NaN;
  }

  /** ICC(A,1), or ICC(2,1) to Shrout and Fleiss, in which an offset counts against agreement. */
  public static IntraclassCorrelation absolute(Comoments ratings) {
    if (!varies(ratings)) {
      return NONE;
    }
    Squares squares = Squares.of(ratings);
    return squares.interval(squares::absolute, squares.mixedFreedom());
  }

  /** ICC(3,1) of observations in clusters. */
  public static IntraclassCorrelation consistency(Jackknife clusters) {
    return clustered(clusters, IntraclassCorrelation::consistencyValue);
  }

  /** ICC(A,1) of observations in clusters. */
  public static IntraclassCorrelation absolute(Jackknife clusters) {
    return clustered(
        clusters, ratings -> varies(ratings) ? Squares.of(ratings).absolute(1) : Double.NaN);
  }

  /** The interval is Student's, on Fisher's z. */
  private static IntraclassCorrelation clustered(
      Jackknife clusters, ToDoubleFunction<Comoments> form) {
    double icc = form.applyAsDouble(clusters.pooled());
    if (icc >= 1) {
      return new IntraclassCorrelation(1, 1, 1);
    }
    double margin =
        Student.criticalValue((double) clusters.freedom())
            * clusters.standardError(ratings -> fisherZ(form.applyAsDouble(ratings)));
    return new IntraclassCorrelation(
        icc, Math.tanh(fisherZ(icc) - margin), Math.tanh(fisherZ(icc) + margin));
  }

  /** Finite also where the raters agree to rounding. */
  private static double fisherZ(double icc) {
    return FastMath.atanh(Math.max(-ALMOST_ONE, Math.min(ALMOST_ONE, icc)));
  }

  /** In the words of Douw and others: each fifth of the way to 1 is a grade. Empty for NaN. */
  public static String rating(double icc) {
    return Double.isNaN(icc)
        ? ""
        : RATINGS.get(
            (int) DoubleStream.of(0.2, 0.4, 0.6, 0.8).filter(bound -> icc > bound).count());
  }

  public String rating() {
    return rating(value);
  }

  private static boolean varies(Comoments ratings) {
    return IntStream.range(0, ratings.size()).anyMatch(ratings::varies);
  }

  /** The 97.5th percentile. It overflows where there is next to no degree of freedom. */
  private static double upperF(double numerator, double denominator) {
    return numerator > 0.05 && denominator > 0.05
        ? new FDistribution(numerator, denominator).inverseCumulativeProbability(0.975)
        : Double.NaN;
  }
}
