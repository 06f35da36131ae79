package crosstalk.group;

import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A family's tests, and for a network its components.
 *
 * @param tests in the order of the family's columns
 * @param components the largest first
 * @param nulls the distribution of the largest |t|, and for a network that of the largest excess
 * @param criticalT the least |t| that is significant over the run; infinite if none is
 */
public record TestedFamily(
    Family family,
    Design design,
    List<Test> tests,
    List<TestedComponent> components,
    List<NullDistribution> nulls,
    double criticalT) {
  /** The normal deviate of 80% power. */
  private static final double POWER = 0.8416;

  /** Closing the eyes, the largest change of power in health, stays well below this. */
  private static final double LARGEST_FACTOR = 30;

  /**
   * One parcel, edge or figure. Its p-values are two-sided unless its family has a direction, and
   * NaN if it could not be tested.
   *
   * @param absoluteT the statistic on which the corrected p-values rest; zero if there is no t
   * @param pFwe corrected by the family's largest |t|
   * @param q by Benjamini and Hochberg, within the family
   * @param pRun corrected over all primary families, or for a secondary one over those of its kind
   */
  public record Test(
      int column,
      Estimate estimate,
      double absoluteT,
      double p,
      double pFwe,
      double q,
      double pRun) {
    public static final Comparator<Test> STRONGEST_FIRST =
        Comparator.comparingDouble(Test::absoluteT).reversed();

    public int sign() {
      return estimate.sign();
    }

    /**
     * What a fit with more covariates leaves of the |t|, on this test's degrees of freedom (through
     * Wallace's normal deviate). Nothing is left if the effect falls by half, since a covariate
     * that is measured with noise removes only part of the effect that it causes.
     */
    double remaining(Estimate again) {
      if (!(again.effect() / estimate.effect() >= 0.5) || Double.isNaN(again.t())) {
        return 0;
      }
      int freedom = estimate.pooled().freedom();
      int fewer = again.pooled().freedom();
      double deviate = (fewer - 0.5) * Math.log1p(again.cappedT() * again.cappedT() / fewer);
      return Math.min(absoluteT(), Math.sqrt(freedom * Math.expm1(deviate / (freedom - 0.5))));
    }
  }

  /**
   * An {@link Edges.Component}, whose p-values belong to it as a whole and to none of its edges.
   */
  public record TestedComponent(int sign, int[] edges, double excess, double p, double pRun) {}

  /** An effect that would be found four times in five, in the data's units and as Cohen's d. */
  public record Detectable(Family family, double effect, double d) {}

  /** The tests of a component's edges, the strongest first. */
  public List<Test> tests(TestedComponent component) {
    return Arrays.stream(component.edges())
        .mapToObj(tests::get)
        .sorted(Test.STRONGEST_FIRST)
        .toList();
  }

  /**
   * Whether the amount of data or power can give a false result. Leakage only spreads a true one.
   */
  public boolean canBeBiased() {
    return family.has(Trait.BIASED_BY_AMOUNT_OF_DATA) || family.has(Trait.BIASED_BY_POWER);
  }

  /** How many statistics it adds to a correction: none that is the same in all permutations. */
  public int statistics() {
    return (int) nulls.stream().filter(NullDistribution::varies).count();
  }

  /** The least p over the run of its tests and components. */
  double smallestP() {
    return DoubleStream.concat(
            tests.stream().mapToDouble(Test::pRun),
            components.stream().mapToDouble(TestedComponent::pRun))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /** Empty if nothing could be tested. */
  public Optional<Test> strongest() {
    return tests.stream()
        .filter(test -> !Double.isNaN(test.p))
        .max(Comparator.comparingDouble(Test::absoluteT));
  }

  /**
   * What a test of median noise could detect after correction over the run. The noncentral t is
   * approximated by a normal distribution. Empty if it could detect nothing within reason.
   */
  public Optional<Detectable> detectable() {
    List<Estimate> byNoise =
        tests.stream()
            .map(Test::estimate)
            .filter(estimate -> estimate.error() > 0 && estimate.t() != 0)
            .sorted(Comparator.comparingDouble(Estimate::conservativeError))
            .toList();
    if (byNoise.isEmpty() || Double.isInfinite(criticalT)) {
      return Optional.empty();
    }
    Estimate median = byNoise.get(byNoise.size() / 2);
    double t = criticalT + POWER * Math.sqrt(1 + criticalT * criticalT / (2 * median.freedom()));
    double effect = t * median.conservativeError();
    return isPlausible(effect * design.span())
        ? Optional.of(new Detectable(family, effect, effect * design.d(median) / median.effect()))
        : Optional.empty();
  }

  /**
   * A pure number such as a correlation has a range of one, and no other value will change by more
   * than its own size.
   */
  private boolean isPlausible(double effect) {
    if (family.isLogarithmic()) {
      return effect <= Math.log(LARGEST_FACTOR);
    }
    return (family.type().unit().equals(Unit.NONE) && effect <= 1)
        || effect <= Finite.mean(Arrays.stream(family.values().data()).map(Math::abs));
  }

  MeanEffect meanEffect(int[] columns) {
    double[] values = family.meanOver(columns);
    Estimate estimate = design.estimate(values);
    double[] own = Arrays.stream(design.ownOutcomes(values)).filter(Double::isFinite).toArray();
    long agreeing = Arrays.stream(own).filter(outcome -> outcome * estimate.sign() > 0).count();
    return new MeanEffect(family, values, estimate, agreeing, own.length);
  }

  double pOfPeak(double absoluteT) {
    return nulls.get(0).p(absoluteT);
  }

  double pOfExcess(double excess) {
    return nulls.get(1).p(excess);
  }

  /** What was tested of each person. */
  double[] outcomes(int column) {
    return design.outcomes(family.values().column(column));
  }
}
