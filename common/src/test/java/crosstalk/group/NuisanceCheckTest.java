package crosstalk.group;

import static crosstalk.rhythms.RhythmQuantities.EXPONENT;
import static crosstalk.rhythms.RhythmQuantities.OFFSET;
import static crosstalk.rhythms.RhythmQuantities.PEAK_FREQUENCY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.group.NuisanceTests.Tested;
import crosstalk.linalg.Matrix;
import crosstalk.nuisance.Nuisance;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.QuantityType;
import crosstalk.rhythms.FitRange;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Even recordings are of the first level. The first parcel is frontal, and the last occipital. */
class NuisanceCheckTest {
  private static final int RECORDINGS = 40;
  private static final List<String> PARCELS =
      List.of("frontalpole-lh", "superiortemporal-lh", "cuneus-lh");
  private static final Map<String, Band> BANDS =
      Map.of(
          "delta", new Band("delta", 1, 4),
          "alpha", new Band("alpha", 8, 13),
          "gamma", new Band("gamma", 30, 45),
          "fast", new Band("fast", 40, 80));

  private final Random random = new Random(3);
  private final Map<Nuisance, double[]> measures = new EnumMap<>(Nuisance.class);
  private Design design = Studies.pairs(RECORDINGS / 2);

  private void measure(Nuisance nuisance, double first, double second, double scatter) {
    measures.put(
        nuisance,
        IntStream.range(0, RECORDINGS)
            .mapToDouble(i -> (i % 2 == 0 ? first : second) + scatter * random.nextGaussian())
            .toArray());
  }

  private Family family(QuantityType type, String band, int column, IntToDoubleFunction value) {
    Matrix.Entries entries =
        (i, j) -> (j == column ? value.applyAsDouble(i) : 0) + 0.01 * random.nextGaussian();
    Coordinates at = band.isEmpty() ? Coordinates.NONE : Studies.at(type, band);
    return new Family(type, at, Matrix.of(RECORDINGS, 3, entries));
  }

  private Findings findings(Family... families) {
    List<NuisanceMeasures> recordings =
        IntStream.range(0, RECORDINGS)
            .mapToObj(
                i ->
                    NuisanceMeasures.of(
                        one -> measures.containsKey(one) ? measures.get(one)[i] : Double.NaN))
            .toList();
    return new Findings(
        Studies.test(design, Studies.measured(3, families), 200, 0),
        new Places(PARCELS, () -> new int[0][]),
        BANDS::get,
        recordings);
  }

  private Set<Flag> flags(QuantityType type, String band, int column, double effect) {
    return flags(family(type, band, column, i -> i % 2 == 0 ? effect : 0), column);
  }

  private Set<Flag> flags(Family family, int column) {
    Findings findings = findings(family);
    TestedFamily tested = findings.analysis().families().get(0);
    assertThat(tested.tests().get(column).pFwe()).isLessThan(0.05);
    return findings.flags(tested, tested.tests().get(column));
  }

  private Set<Flag> ofPower(String band, int parcel, double effect) {
    return flags(BandPower.ABSOLUTE, band, parcel, effect);
  }

  private Set<Flag> of(QuantityType type, double effect) {
    return flags(type, "", 0, effect);
  }

  @Test
  void muscleExplainsOnlyItsOwnBandSignAndSize() {
    measure(Nuisance.MUSCLE, 3, 1, 0.5);
    assertThat(ofPower("gamma", 1, 0.8)).containsExactly(Flag.MUSCLE);
    assertThat(ofPower("gamma", 1, -0.8)).isEmpty();
    assertThat(ofPower("gamma", 1, 3)).isEmpty();
    assertThat(ofPower("alpha", 1, 0.3)).isEmpty();
    assertThat(flags(BandPower.RELATIVE, "alpha", 1, -0.1)).containsExactly(Flag.MUSCLE);
    assertThat(flags(Connectivity.EDGES, "gamma", 0, -0.2)).containsExactly(Flag.MUSCLE);
    assertThat(flags(Connectivity.EDGES, "alpha", 0, 0.2)).isEmpty();
  }

  @Test
  void whatDoesNotDifferFlagsNothing() {
    measure(Nuisance.MUSCLE, 3, 3, 0);
    assertThat(ofPower("gamma", 1, 0.1)).isEmpty();
  }

  @Test
  void theEyesExplainSlowPowerInFront() {
    measure(Nuisance.EYES, 1, 0.5, 0.2);
    assertThat(ofPower("delta", 0, 0.5)).containsExactly(Flag.EYES);
    assertThat(ofPower("delta", 2, 0.5)).isEmpty();
    assertThat(ofPower("alpha", 0, 0.5)).isEmpty();
  }

  @Test
  void muscleFlattensTheSpectrumAndTheEyesSteepenIt() {
    measure(Nuisance.MUSCLE, 3, 1, 0.5);
    measure(Nuisance.EYES, 1, 0.5, 0.2);
    assertThat(of(EXPONENT, -0.3)).containsExactly(Flag.MUSCLE);
    assertThat(of(EXPONENT, 0.1)).containsExactly(Flag.EYES);
    assertThat(of(OFFSET, 0.1)).containsExactly(Flag.EYES);
    assertThat(of(PEAK_FREQUENCY, -1)).isEmpty();
  }

  @Test
  void weightsGiveTheExponentAndOffsetOfAPowerLaw() {
    Map<QuantityType, Double> expected = Map.of(EXPONENT, 0.4, OFFSET, 2.0);
    expected.forEach(
        (type, value) -> {
          SpectralWeights weights =
              SpectralWeights.of(family(type, "", 0, i -> 0), BANDS::get, FitRange.USUAL).get(0);
          assertThat(weights.of(hertz -> Math.log(100 * Math.pow(hertz, -0.4))))
              .isCloseTo(value, within(1e-9));
        });
  }

  @Test
  void aFilterExplainsLossesNearItsEdge() {
    measure(Nuisance.RATE, 500, 500, 0);
    measure(Nuisance.HIGH_PASS, 1.6, 0.5, 0);
    assertThat(ofPower("delta", 2, -0.5)).containsExactly(Flag.PASSBAND);
    assertThat(ofPower("delta", 2, 0.5)).isEmpty();
    assertThat(ofPower("alpha", 2, -0.3)).isEmpty();
  }

  @Test
  void aHeaderThatNamesNoFilterIsNoOtherFilter() {
    measure(Nuisance.RATE, 500, 500, 0);
    measure(Nuisance.HIGH_PASS, 0.5, 0, 0);
    measure(Nuisance.LOW_PASS, 45, 250, 0);
    assertThat(ofPower("gamma", 2, -0.2)).isEmpty();
    measure(Nuisance.LOW_PASS, 35, 250, 0);
    assertThat(ofPower("gamma", 2, -0.2)).containsExactly(Flag.PASSBAND);
  }

  @Test
  void humExplainsOnlyABandThatHoldsIt() {
    measure(Nuisance.MAINS, 8, 1, 1);
    assertThat(ofPower("fast", 2, 0.5)).containsExactly(Flag.MAINS);
    assertThat(ofPower("gamma", 2, 0.5)).isEmpty();
  }

  @Test
  void aLowerRankIsBlamedOnWhatLoweredIt() {
    measure(Nuisance.RANK, 16, 18, 0);
    measure(Nuisance.SENSORS, 19, 19, 0);
    assertThat(ofPower("delta", 0, -0.25)).containsExactly(Flag.RANK);
    measure(Nuisance.SENSORS, 17, 19, 0);
    assertThat(ofPower("delta", 0, -0.25)).containsExactly(Flag.SENSORS);
    measure(Nuisance.SENSORS, 19, 19, 0);
    measure(Nuisance.EYE_PROJECTORS, 2, 0, 0);
    assertThat(ofPower("delta", 0, -0.25)).containsExactly(Flag.EYES);
  }

  @Test
  void aPositionThatVariesWithinLevelsIsClearedIfTheResultDoesNotFollowIt() {
    double[] heights = new double[RECORDINGS];
    Arrays.setAll(heights, i -> i % 2 == 0 ? -45 + 4 * (i / 2 % 5 - 2) : -40);
    measures.put(Nuisance.HEAD_Z, heights);
    assertThat(ofPower("alpha", 2, -0.2)).isEmpty();
    assertThat(flags(family(BandPower.ABSOLUTE, "alpha", 2, i -> 0.04 * heights[i]), 2))
        .containsExactly(Flag.POSITION);
  }

  @Test
  void onePatternInAllBandsPointsToAMovedCapIfAnotherSideMakesUpForIt() {
    for (double behind : new double[] {0, 0.1}) {
      double[] effects = {-0.2, 0, behind};
      Matrix.Entries scale = (i, j) -> (i % 2 == 0 ? effects[j] : 0) + 0.03 * random.nextGaussian();
      Family family =
          new Family(SpectralFamilies.SCALE, Coordinates.NONE, Matrix.of(RECORDINGS, 3, scale));
      assertThat(flags(family, 0)).isEqualTo(behind > 0 ? Set.of(Flag.POSITION) : Set.of());
      Family alpha = family(BandPower.ABSOLUTE, "alpha", 2, i -> i % 2 == 0 ? -0.5 : 0);
      assertThat(findings(family, alpha).showsShift()).isFalse();
    }
  }

  @Test
  void aSmallDifferenceIsNamedOnlyIfItFlagsSomething() {
    measure(Nuisance.MUSCLE, 1.3, 1, 0.05);
    Family gamma = family(BandPower.ABSOLUTE, "gamma", 0, i -> i % 2 == 0 ? 0.1 : 0);
    assertThat(findings(gamma).notableNuisances()).hasSize(1);
    assertThat(findings(gamma).largestEffects()).isEmpty();
    assertThat(findings(family(BandPower.ABSOLUTE, "alpha", 0, i -> i % 2)).notableNuisances())
        .isEmpty();
  }

  @Test
  void valuesThatAreConstantWithinLevelsAreTested() {
    List<String> rows =
        IntStream.range(0, RECORDINGS)
            .mapToObj(i -> (100 + i) + (i % 2 == 0 ? " a" : " b"))
            .toList();
    Design groups =
        Design.of(Studies.roster("person group", rows), Question.compare("group", "a", "b"));
    measure(Nuisance.RATE, 200, 250, 0);
    measure(Nuisance.SENSORS, 19, 19, 0);
    for (Design one : List.of(design, groups)) {
      design = one;
      NuisanceTests tests = findings(family(BandPower.ABSOLUTE, "alpha", 0, i -> 0)).nuisances();
      Tested rate = tests.of(Nuisance.RATE);
      assertThat(tests.differing()).containsExactly(rate);
      assertThat(tests.mean(rate, 0)).isEqualTo(200);
      assertThat(rate.estimate().low()).isCloseTo(-50, within(1e-9));
      assertThat(rate.estimate().high()).isCloseTo(-50, within(1e-9));
      assertThat(rate.p()).isLessThan(0.02);
      assertThat(tests.of(Nuisance.SENSORS).p()).isEqualTo(1);
      assertThat(tests.of(Nuisance.SENSORS).estimate().high()).isZero();
      assertThat(tests.unmeasured()).contains(Nuisance.MUSCLE).doesNotContain(Nuisance.SENSORS);
    }
  }
}
