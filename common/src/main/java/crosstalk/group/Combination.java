package crosstalk.group;

import crosstalk.group.StratumFit.Fitted;
import crosstalk.statistics.Student;
import java.util.List;
import org.hipparchus.util.MathArrays;

/** How the estimates of a model's strata make one. */
public enum Combination {
  /**
   * A weighted mean of the effect within people and the same effect between them (Yates's recovery
   * of inter-block information). Each has the inverse square of its interval's width as its weight.
   * That is its precision, less what a variance from few people could owe to chance.
   */
  MEAN {
    @Override
    Estimate estimate(List<Fitted> strata, int expected) {
      if (strata.size() == 1) {
        return strata.get(0).estimate();
      }
      Estimate within = strata.get(0).estimate();
      Estimate between = strata.get(1).estimate();
      double b = width(within) == 0 ? 0 : width(within) / (width(within) + width(between));
      double a = 1 - b;
      double first = Math.pow(a * within.error(), 2);
      double second = Math.pow(b * between.error(), 2);
      // The two are correlated if the levels' variances differ.
      double covariance =
          MathArrays.linearCombination(strata.get(0).influences(), strata.get(1).influences());
      return new Estimate(
          a * within.effect() + b * between.effect(),
          Math.sqrt(Math.max(0, first + second + 2 * a * b * covariance)),
          first + second > 0
              ? Math.pow(first + second, 2)
                  / (first * first / within.freedom() + second * second / between.freedom())
              : within.freedom(),
          Math.hypot(a * within.conservativeError(), b * between.conservativeError()),
          (2 * within.people() >= between.people() ? within : between).pooled(),
          between.people());
    }

    @Override
    void combine(List<Refitted> strata, double[] effects, double[] variances) {
      Refitted within = strata.get(0);
      Refitted between = strata.get(1);
      for (int j = 0; j < effects.length; j++) {
        double one = 1 / (within.variances[j] * within.criticalSquares[j]);
        double other = 1 / (between.variances[j] * between.criticalSquares[j]);
        if (one + other > 0) {
          double scale = 1 / (one + other);
          effects[j] = (one * within.effects[j] + other * between.effects[j]) * scale;
          variances[j] =
              (one / within.criticalSquares[j] + other / between.criticalSquares[j])
                  * scale
                  * scale;
        }
      }
    }
  },

  /**
   * The root of an F: the squared effects' sum over that of their squared errors. Over all pairs of
   * levels within people, this is the repeated-measures F. Its freedom is the strata's mean.
   */
  SUM {
    @Override
    Estimate estimate(List<Fitted> strata, int expected) {
      List<Estimate> all = strata.stream().map(Fitted::estimate).toList();
      int people = all.stream().mapToInt(Estimate::people).min().orElseThrow();
      if (all.size() < expected) {
        return Estimate.none(people);
      }
      double effect = 0;
      double error = 0;
      double conservative = 0;
      double spread = 0;
      for (Estimate one : all) {
        effect += one.effect() * one.effect();
        error += one.error() * one.error();
        conservative += one.conservativeError() * one.conservativeError();
        spread += one.error() * one.error() / one.freedom();
      }
      return new Estimate(
          Math.sqrt(effect),
          Math.sqrt(error),
          error > 0 ? error / spread : all.get(0).freedom(),
          Math.sqrt(conservative),
          all.get(0).pooled(),
          people);
    }

    @Override
    void combine(List<Refitted> strata, double[] effects, double[] variances) {
      for (int j = 0; j < effects.length; j++) {
        double squares = 0;
        double variance = 0;
        for (int s = 0; s < strata.size(); s++) {
          Refitted one = strata.get(s);
          squares += one.effects[j] * one.effects[j];
          variance += one.variances[j];
        }
        effects[j] = Math.sqrt(squares);
        variances[j] = variance;
      }
    }
  };

  /**
   * What one permutation gives in one stratum, as {@link Refit#write} leaves it.
   *
   * @param criticalSquares the square of each outcome's critical t
   */
  record Refitted(double[] effects, double[] variances, double[] criticalSquares) {}

  /**
   * Of one outcome.
   *
   * @param strata those in which it has a t, and at least one
   * @param expected how many strata there are
   */
  abstract Estimate estimate(List<Fitted> strata, int expected);

  /** The same for all outcomes of one permutation. An infinite variance is no t. */
  abstract void combine(List<Refitted> strata, double[] effects, double[] variances);

  private static double width(Estimate estimate) {
    return Math.pow(
        estimate.conservativeError() * Student.criticalValue(estimate.pooled().freedom()), 2);
  }
}
