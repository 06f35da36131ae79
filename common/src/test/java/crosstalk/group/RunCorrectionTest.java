package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.connectivity.graph.GraphFigure;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.QuantityType;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCorrectionTest {
  private final Random random = new Random(3);

  /** Smooth, nearly always zero, of three values, heavy-tailed, at the cap, or constant. */
  private NullDistribution odd(int permutations) {
    List<DoubleSupplier> kinds =
        List.of(
            () -> Math.abs(random.nextGaussian()),
            () -> random.nextInt(30) == 0 ? 1e-3 * random.nextDouble() : 0,
            () -> random.nextInt(3),
            () -> 1 / random.nextDouble(),
            () -> random.nextInt(50) == 0 ? PermutationBatches.LARGEST_T : 1,
            () -> 0);
    double[] draws =
        DoubleStream.generate(kinds.get(random.nextInt(6))).limit(permutations).toArray();
    return random.nextBoolean()
        ? NullDistribution.ofPeaks(draws, 1 + random.nextInt(40))
        : NullDistribution.ofExcesses(draws, 1 + random.nextInt(40), random.nextInt(4));
  }

  /** Under the null hypothesis, each permutation is as likely to be the observed one. */
  @Test
  void whateverTheNullsItIsExactAndNeverAboveBonferronis() {
    for (int study = 0; study < 200; study++) {
      int count = 1 + random.nextInt(300);
      double share = 1.0 / (1 + random.nextInt(3));
      List<NullDistribution> all =
          IntStream.rangeClosed(0, random.nextInt(12)).mapToObj(f -> odd(count)).toList();
      long families = Math.max(1, all.stream().filter(NullDistribution::varies).count());
      RunCorrection correction = new RunCorrection(all, share, 1.0 / count);
      double[] smallest = DoubleStream.generate(() -> 1).limit(count).toArray();
      boolean bounded = true;
      for (NullDistribution one : all) {
        for (int k = 0; k < count; k++) {
          double own = one.p(one.draw(k));
          double p = correction.p(one, one.draw(k));
          bounded &= p >= own && p <= families * own / share + 1e-12;
          smallest[k] = Math.min(smallest[k], p);
        }
      }
      assertThat(bounded).as("study " + study).isTrue();
      for (double level : new double[] {0.01, 0.05, 0.2, 0.7}) {
        assertThat((double) DoubleStream.of(smallest).filter(p -> p <= level).count())
            .isLessThanOrEqualTo(level * share * count + 1e-9);
      }
    }
  }

  private Family noise(QuantityType type, int band, int people, int columns) {
    Matrix values = Matrix.of(2 * people, columns, (i, j) -> random.nextGaussian());
    return new Family(type, Studies.at(type, "band" + band), values);
  }

  /** As in a study's defaults: five bands of power, and ten networks. */
  private List<Family> study(int people, int parcels) {
    List<Family> all = new ArrayList<>();
    for (int band = 0; band < 15; band++) {
      QuantityType type = band < 5 ? BandPower.ABSOLUTE : Connectivity.EDGES;
      all.add(noise(type, band, people, type.element().count(parcels)));
    }
    return all;
  }

  private static void plant(Family family, int column, double effect) {
    Matrix values = family.values();
    for (int i = 0; i < values.rows(); i += 2) {
      values.set(i, column, values.get(i, column) + effect);
    }
  }

  private static GroupAnalysis test(int parcels, List<Family> all) {
    Design design = Studies.pairs(all.get(0).values().rows() / 2);
    return Studies.test(design, Studies.measured(parcels, all.toArray(Family[]::new)), 1024, 0);
  }

  /** With so few people, the best permutations of all families tie in their counts. */
  @ParameterizedTest
  @CsvSource({"6, 4, 20, 0", "7, 2, 8, 0", "8, 6, 7, 0", "8, 6, 7, 5", "10, 3, 4, 0"})
  void aClearEffectIsFoundInFewPeople(int people, int parcels, double effect, int family) {
    int found = 0;
    for (int study = 0; study < 10; study++) {
      List<Family> all = study(people, parcels);
      plant(all.get(family), 0, effect);
      found += test(parcels, all).families().get(family).tests().get(0).pRun() <= 0.05 ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(9);
  }

  @Test
  void secondaryEmptyAndConstantFamiliesCostNothing() {
    List<Family> all = study(12, 4);
    plant(all.get(0), 0, 1.5);
    GroupAnalysis few = test(4, all);
    for (int band = 0; band < 20; band++) {
      all.add(noise(BandPower.RELATIVE, band, 12, 4));
      all.add(noise(GraphFigure.CLUSTERING.type(), band, 12, 1));
    }
    all.add(Studies.family(BandPower.ABSOLUTE, Matrix.missing(24, 4)));
    all.add(Studies.family(Connectivity.EDGES, Matrix.of(24, 6, (i, j) -> 0.5)));
    GroupAnalysis many = test(4, all);
    assertThat(many.correctedOver()).isEqualTo(few.correctedOver()).isEqualTo(25);
    assertThat(many.secondary()).hasSize(40);
    assertThat(many.families().get(0).tests()).isEqualTo(few.families().get(0).tests());
  }

  @Test
  void aTestWithAThirdOfTheLevelNeedsTheCriticalValueOfAThird() {
    double[] draws = random.doubles(999).map(u -> -Math.log(u)).toArray();
    List<NullDistribution> one = List.of(NullDistribution.ofPeaks(draws, 20));
    assertThat(new RunCorrection(one, 1 / 3.0, 1e-3).criticalT(one.get(0), 0.05))
        .isCloseTo(new RunCorrection(one, 1, 1e-3).criticalT(one.get(0), 0.05 / 3), within(1e-9));
  }

  @Test
  void aFindingCountsOnlyWhatPassesOverTheRun() {
    List<Family> all = study(30, 12);
    IntStream.range(0, 12).forEach(parcel -> plant(all.get(0), parcel, 1));
    GroupAnalysis analysis = test(12, all);
    Places places = new Places(analysis.measured().parcels(), () -> new int[0][]);
    Finding found =
        new Findings(analysis, places, band -> new Band(band, 8, 13), List.of()).holding().get(0);
    assertThat(found.tests())
        .allMatch(one -> one.pRun() <= 0.05)
        .hasSizeLessThan(analysis.significant(found.tested()).size());
  }

  @Test
  void anEffectBeyondAQuantitysRangeIsNotCalledDetectable() {
    StudyLimits few = StudyLimits.of(test(4, study(6, 4)));
    assertThat(few.detectable()).isEmpty();
    assertThat(few.undetectable()).containsExactly(BandPower.ABSOLUTE, Connectivity.EDGES);
    assertThat(StudyLimits.of(test(4, study(100, 4))).detectable()).hasSize(2);
  }
}
