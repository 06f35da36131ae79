package crosstalk.group;

import crosstalk.quantity.Trait;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A family's tests, and for a network its components. */
public final class TestedFamily {
  /** The normal deviate of 80% power. */
  private static final double POWER = 0.8416;

  private final Family family;
  private final Design design;
  private final List<Test> tests;
  private final List<Subnetwork> subnetworks;
  private final List<RunCorrection.Member> members;
  private final double criticalT;

  /**
   * One parcel, edge or figure. All its p-values are two-sided, and NaN if it could not be tested.
   *
   * @param pFwe corrected by the family's largest |t|
   * @param q by Benjamini and Hochberg, within the family
   * @param pRun corrected over all families
   */
  public record Test(int column, Estimate estimate, double p, double pFwe, double q, double pRun) {
    public static final Comparator<Test> STRONGEST_FIRST =
        Comparator.comparingDouble(Test::size).reversed();

    public int sign() {
      return estimate.sign();
    }

    /** |t|, and zero if there is none. */
    public double size() {
      return Double.isNaN(estimate.t())
          ? 0
          : Math.min(PermutationBatches.LARGEST_T, Math.abs(estimate.t()));
    }
  }

  /** A component, whose p-values belong to it as a whole and to none of its edges. */
  public record Subnetwork(Edges.Component component, double p, double pRun) {}

  /** An effect that would be found four times in five, in the data's units and as Cohen's d. */
  public record Detectable(Family family, double effect, double d) {}

  TestedFamily(
      Family family,
      Design design,
      List<Test> tests,
      List<Subnetwork> subnetworks,
      List<RunCorrection.Member> members,
      double criticalT) {
    this.family = family;
    this.design = design;
    this.tests = tests;
    this.subnetworks = subnetworks;
    this.members = members;
    this.criticalT = criticalT;
  }

  public Family family() {
    return family;
  }

  /** In the order of the family's columns. */
  public List<Test> tests() {
    return tests;
  }

  /** The largest first. */
  public List<Subnetwork> subnetworks() {
    return subnetworks;
  }

  /** The tests of a component's edges, the strongest first. */
  public List<Test> tests(Subnetwork subnetwork) {
    return Arrays.stream(subnetwork.component().edges())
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

  /** Empty if nothing could be tested. */
  public Optional<Test> strongest() {
    return tests.stream()
        .filter(test -> !Double.isNaN(test.p))
        .max(Comparator.comparingDouble(Test::size));
  }

  /**
   * What a test of median noise could detect after correction over the run. The noncentral t is
   * approximated by a normal distribution.
   */
  public Optional<Detectable> detectable() {
    List<Estimate> byNoise =
        tests.stream()
            .map(Test::estimate)
            .filter(estimate -> estimate.error() > 0 && estimate.t() != 0)
            .sorted(Comparator.comparingDouble(Estimate::error))
            .toList();
    if (byNoise.isEmpty() || Double.isInfinite(criticalT)) {
      return Optional.empty();
    }
    Estimate median = byNoise.get(byNoise.size() / 2);
    double t = criticalT + POWER * Math.sqrt(1 + criticalT * criticalT / (2 * median.freedom()));
    return Optional.of(
        new Detectable(family, t * median.error(), t * design.d(median) / median.t()));
  }

  MeanEffect meanEffect(int[] columns) {
    double[] values = family.meanOver(columns);
    Estimate estimate = design.estimate(values);
    long agreeing =
        Arrays.stream(design.outcomes(values))
            .filter(outcome -> outcome * estimate.sign() > 0)
            .count();
    return new MeanEffect(family, values, estimate, agreeing);
  }

  /** What was tested of each person. */
  double[] outcomes(int column) {
    return design.outcomes(family.values().column(column));
  }

  double pOfPeak(double size) {
    return members.get(0).distribution().p(size);
  }

  double pOfExcess(double excess) {
    return members.get(1).distribution().p(excess);
  }
}
