package crosstalk.group;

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
  private final List<RunCorrection.Member> chance;
  private final double bar;

  /**
   * One parcel, edge or figure. All its p-values are two-sided, and NaN if it could not be tested.
   *
   * @param pFwe corrected by the family's largest |t|
   * @param q by Benjamini and Hochberg, within the family
   * @param pRun corrected over all families
   */
  public record Test(int place, Estimate estimate, double p, double pFwe, double q, double pRun) {
    public int sign() {
      return estimate.effect() > 0 ? 1 : -1;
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
  public record Visible(double effect, double d) {}

  TestedFamily(
      Family family,
      Design design,
      List<Test> tests,
      List<Subnetwork> subnetworks,
      List<RunCorrection.Member> chance,
      double bar) {
    this.family = family;
    this.design = design;
    this.tests = tests;
    this.subnetworks = subnetworks;
    this.chance = chance;
    this.bar = bar;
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

  /** Empty if nothing could be tested. */
  public Optional<Test> strongest() {
    return tests.stream()
        .filter(test -> !Double.isNaN(test.p))
        .max(Comparator.comparingDouble(Test::size));
  }

  /**
   * What could have been seen after correction over the run, in a test of median noise. It takes
   * the noncentral t for normal.
   */
  public Optional<Visible> visible() {
    List<Estimate> byNoise =
        tests.stream()
            .map(Test::estimate)
            .filter(estimate -> estimate.error() > 0 && estimate.t() != 0)
            .sorted(Comparator.comparingDouble(Estimate::error))
            .toList();
    if (byNoise.isEmpty() || Double.isInfinite(bar)) {
      return Optional.empty();
    }
    Estimate median = byNoise.get(byNoise.size() / 2);
    double t = bar + POWER * Math.sqrt(1 + bar * bar / (2 * median.freedom()));
    return Optional.of(new Visible(t * median.error(), t * design.d(median) / median.t()));
  }

  /** What was tested of each person. */
  double[] outcomes(int place) {
    return design.outcomes(family.values().column(place));
  }

  double pOfPeak(double size) {
    return chance.get(0).chance().p(size);
  }

  double pOfExcess(double excess) {
    return chance.get(1).chance().p(excess);
  }
}
