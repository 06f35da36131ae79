package crosstalk.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AgreementStatisticsTest {
  /** Table 2 of Shrout and Fleiss (1979): four judges' ratings of six targets. */
  private static final double[][] JUDGES = {
    {9, 6, 8, 7, 10, 6}, {2, 1, 4, 1, 5, 2}, {5, 3, 6, 2, 6, 4}, {8, 2, 8, 6, 9, 7}
  };

  private static double[] all(IntraclassCorrelation icc) {
    return new double[] {icc.value(), icc.low(), icc.high()};
  }

  @Test
  void theWorkedExampleOfShroutAndFleiss() {
    // They print 0.71 and 0.29. The further digits and the intervals are from the formulas of
    // McGraw and Wong, with the F quantiles of SciPy (textbook in benchmarks/template_study.py).
    assertThat(all(IntraclassCorrelation.consistency(Comoments.of(JUDGES))))
        .containsExactly(new double[] {0.7148407, 0.3424648, 0.9458583}, within(1e-6));
    assertThat(all(IntraclassCorrelation.absolute(Comoments.of(JUDGES))))
        .containsExactly(new double[] {0.2897638, 0.0187865, 0.7610844}, within(1e-6));
  }

  /**
   * Variances: 1 of the truth and 0.25 of each run's error, between subjects; half of each within.
   */
  @Test
  void intervalsOverEpochsHoldThoughASubjectsEpochsAreAlike() {
    Random random = new Random(1);
    int studies = 1000;
    int held = 0;
    int heldIfIndependent = 0;
    int biased = 0;
    for (int study = 0; study < studies; study++) {
      List<Comoments> subjects = new ArrayList<>();
      for (int subject = 0; subject < 12; subject++) {
        double level = random.nextGaussian();
        double[] truth =
            DoubleStream.generate(() -> level + random.nextGaussian() / Math.sqrt(2))
                .limit(20)
                .toArray();
        subjects.add(Comoments.of(withError(truth, random), withError(truth, random)));
      }
      Jackknife clusters = new Jackknife(subjects, 2);
      held += holds(IntraclassCorrelation.consistency(clusters), 0.8) ? 1 : 0;
      heldIfIndependent += holds(IntraclassCorrelation.consistency(clusters.pooled()), 0.8) ? 1 : 0;
      biased += BlandAltman.of(clusters).p() < 0.05 ? 1 : 0;
    }
    // Each share is good to 1.4%, at two standard errors.
    assertThat(held).isBetween(930, 975);
    assertThat(biased).isBetween(35, 65);
    assertThat(heldIfIndependent).isLessThan(600);
  }

  private static double[] withError(double[] truth, Random random) {
    double own = random.nextGaussian() / 2;
    return DoubleStream.of(truth)
        .map(x -> x + own + random.nextGaussian() / Math.sqrt(8))
        .toArray();
  }

  private static boolean holds(IntraclassCorrelation icc, double truth) {
    return icc.low() <= truth && truth <= icc.high();
  }

  @Test
  void anOffsetCountsAgainstAbsoluteAgreementOnly() {
    Comoments shifted = Comoments.of(new double[] {1, 2, 3}, new double[] {3, 4, 5});

    assertThat(all(IntraclassCorrelation.consistency(shifted))).containsOnly(1);
    // The targets' variance is 1, and the raters' is 2.
    assertThat(IntraclassCorrelation.absolute(shifted).value()).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(all(IntraclassCorrelation.absolute(Comoments.of(JUDGES[0], JUDGES[0]))))
        .containsOnly(1);
  }

  @Test
  void roundingErrorIsNoVariance() {
    Comoments constant =
        Comoments.of(new double[] {0.1 + 0.2, 0.3, 0.3}, new double[] {0.7, 0.7, 0.7});

    assertThat(IntraclassCorrelation.consistency(constant).value()).isNaN();
    assertThat(IntraclassCorrelation.absolute(constant).rating()).isEmpty();
  }

  @Test
  void aRatingsUpperBoundBelongsToIt() {
    assertThat(
            DoubleStream.of(-0.5, 0.2, 0.21, 0.4, 0.41, 0.6, 0.61, 0.8, 0.81)
                .mapToObj(IntraclassCorrelation::rating))
        .containsExactly(
            "poor", "poor", "fair", "fair", "moderate", "moderate", "good", "good", "very good");
  }

  @Test
  void momentsAddUpAcrossAnyCutAndSkipWhatIsMissing() {
    Comoments sum =
        Comoments.none(2)
            .plus(Comoments.of(new double[] {9, Double.NaN}, new double[] {8, 100}))
            .plus(Comoments.of(new double[] {6, 8, 7, 10, 6}, new double[] {2, 8, 6, 9, 7}));

    assertThat(sum.count()).isEqualTo(6);
    assertThat(sum.products().data())
        .containsExactly(Comoments.of(JUDGES[0], JUDGES[3]).products().data(), within(1e-12));
    // scipy.stats.pearsonr
    assertThat(sum.correlation(0, 1)).isCloseTo(0.75017728, within(1e-7));
    assertThat(sum.correlationP(0, 1)).isCloseTo(0.08582119, within(1e-7));
  }

  @Test
  void biasAndLimitsOfTwoJudges() {
    BlandAltman differences = BlandAltman.of(Comoments.of(JUDGES[0], JUDGES[3]));

    // The differences are -1, -4, 0, -1, -1 and 1. The margin and p are SciPy's.
    assertThat(differences.bias()).isCloseTo(-1, within(1e-12));
    assertThat(differences.lowerLimit()).isCloseTo(-1 - 1.96 * Math.sqrt(2.8), within(1e-12));
    assertThat(differences.upperLimit()).isCloseTo(-1 + 1.96 * Math.sqrt(2.8), within(1e-12));
    assertThat(differences.biasMargin()).isCloseTo(1.7560417, within(1e-6));
    assertThat(differences.p()).isCloseTo(0.20311066, within(1e-7));
  }

  @Test
  void averageLinkageOfPointsOnALine() {
    double[] places = {0, 10, 1, 4, 12.5};

    AverageLinkage tree =
        AverageLinkage.of(Matrix.of(5, 5, (i, j) -> Math.abs(places[i] - places[j])));

    // scipy.cluster.hierarchy.linkage
    assertThat(tree.joins().subList(0, 3))
        .containsExactly(
            new AverageLinkage.Join(0, 2, 1, 2),
            new AverageLinkage.Join(1, 4, 2.5, 2),
            new AverageLinkage.Join(3, 5, 3.5, 3));
    assertThat(tree.joins().get(3).distance()).isCloseTo(11.25 - 5.0 / 3, within(1e-12));
    assertThat(tree.leaves(tree.root())).containsExactly(1, 4, 3, 0, 2);
  }
}
