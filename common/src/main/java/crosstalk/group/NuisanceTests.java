package crosstalk.group;

import crosstalk.group.PermutationBatches.Sample;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.nuisance.Nuisance;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.MathArrays;

/** What is not the brain, tested by the same design and permutations as the brain. */
public final class NuisanceTests {
  private final GroupAnalysis analysis;
  private final List<Tested> all = new ArrayList<>();

  /**
   * One measure's test.
   *
   * @param values one for each of the design's recordings; for the amount of data, the sum over the
   *     person's runs of its level
   * @param p two-sided and uncorrected; NaN if too few people have a value
   */
  public record Tested(
      Nuisance nuisance, double[] values, Estimate estimate, double p, boolean differs) {
    public boolean isMeasured() {
      return !Double.isNaN(p);
    }
  }

  /** Takes the measures of each of the design's recordings, or none. */
  NuisanceTests(GroupAnalysis analysis, List<NuisanceMeasures> measured) {
    this.analysis = analysis;
    List<NuisanceMeasures> recordings = NuisanceMeasures.withAssumedFilters(measured);
    for (Nuisance nuisance : Nuisance.values()) {
      double[] values =
          recordings.isEmpty()
              ? Finite.missing(analysis.design().recordings().size())
              : recordings.stream().mapToDouble(own -> own.get(nuisance)).toArray();
      all.add(
          test(
              nuisance,
              nuisance == Nuisance.SECONDS
                  ? DataAmounts.totals(analysis.design(), values)
                  : values));
    }
  }

  public List<Tested> measured() {
    return all.stream().filter(Tested::isMeasured).toList();
  }

  public List<Tested> differing() {
    return all.stream().filter(Tested::differs).toList();
  }

  public List<Nuisance> unmeasured() {
    return all.stream().filter(one -> !one.isMeasured()).map(Tested::nuisance).toList();
  }

  public Tested of(Nuisance nuisance) {
    return all.stream().filter(one -> one.nuisance == nuisance).findFirst().orElseThrow();
  }

  /** The mean over the people who have a level, without adjustment for covariates. */
  public double mean(Tested tested, int level) {
    return analysis.design().mean(level, tested.values);
  }

  /**
   * A difference without any scatter, as of two sampling rates, counts even among too few people
   * for significance.
   */
  private Tested test(Nuisance nuisance, double[] values) {
    Design design = analysis.design();
    Estimate estimate = design.estimate(values);
    if (Double.isNaN(estimate.effect()) || Double.isNaN(estimate.t())) {
      return new Tested(nuisance, values, estimate, estimate.effect() == 0 ? 1 : Double.NaN, false);
    }
    Permutations permutations = analysis.permutations();
    Sample sample = new Sample(design.outcomes(new Matrix(values.length, 1, values)), 0);
    PermutationBatches batches =
        new PermutationBatches(
            design.model(),
            analysis.settings().permutations(),
            permutations.seed(),
            0,
            List.of(sample));
    int asLarge = batches.draw(new Span(0, permutations.count())).get(0).asLarge()[0];
    double p = Math.max(1, asLarge) / (double) permutations.count();
    return new Tested(
        nuisance, values, estimate, p, analysis.isSignificant(p) || estimate.error() == 0);
  }

  /**
   * The test of the ranks before the eyes' projectors, if they differ, and not only through missing
   * sensors.
   */
  Optional<Tested> ownRank() {
    double[] ranks = of(Nuisance.RANK).values.clone();
    double[] projectors = of(Nuisance.EYE_PROJECTORS).values;
    Arrays.setAll(ranks, i -> ranks[i] + (Double.isNaN(projectors[i]) ? 0 : projectors[i]));
    double[] lost = MathArrays.ebeSubtract(of(Nuisance.SENSORS).values, ranks);
    return Optional.of(test(Nuisance.RANK, ranks))
        .filter(own -> own.differs && test(Nuisance.RANK, lost).differs);
  }

  /**
   * Whether it differs after Bonferroni's correction over the measures, and by enough to matter.
   */
  boolean isNotable(Tested tested) {
    Estimate estimate = tested.estimate;
    long varying = all.stream().filter(one -> !Double.isNaN(one.estimate.t())).count();
    return (estimate.error() == 0 || analysis.isSignificant(tested.p * varying))
        && Math.abs(estimate.effect() * analysis.design().span()) >= tested.nuisance.least();
  }
}
