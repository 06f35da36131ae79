package crosstalk.group;

import static crosstalk.group.Studies.family;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thirty pairs, in which something is done to the six edges among the first four of 12 parcels. */
class ChecksTest {
  private static final int RECORDINGS = 60;
  private static final Edges EDGES = new Edges(12);
  private static final int[] PLANTED =
      IntStream.range(0, EDGES.count()).filter(edge -> EDGES.second(edge) < 4).toArray();

  private final Random random = new Random(5);
  private final Matrix power = Matrix.of(RECORDINGS, 12, (i, j) -> 0.3 * random.nextGaussian());
  private final Matrix network =
      Matrix.of(RECORDINGS, EDGES.count(), (i, j) -> 0.3 + 0.03 * random.nextGaussian());
  private final double[] seconds = IntStream.range(0, RECORDINGS).mapToDouble(i -> 60).toArray();
  private final double[] crossTalk = new double[EDGES.count()];
  private Pooling pooling = Pooling.ofWhole(seconds);

  private void plant(IntToDoubleFunction ofRecording, int... edges) {
    for (int i = 0; i < RECORDINGS; i++) {
      for (int edge : edges) {
        network.set(i, edge, network.get(i, edge) + ofRecording.applyAsDouble(i));
      }
    }
  }

  private Findings findings() {
    Measurements plain =
        Studies.measured(
            12, family(BandPower.ABSOLUTE, power), family(Connectivity.EDGES, network));
    return new Findings(
        Studies.test(
            Studies.pairs(RECORDINGS / 2),
            new Measurements(
                plain.parcels(),
                plain.families(),
                seconds,
                family -> crossTalk,
                Optional.empty(),
                pooling),
            500,
            0),
        new Places(plain.parcels(), () -> new int[0][]),
        band -> new Band(band, 8, 13),
        List.of());
  }

  private List<Finding> ofEdges() {
    return findings().all().stream().filter(one -> one.family().isPer(Element.EDGE)).toList();
  }

  @Test
  void aPlantedSubnetworkIsFoundThoughPowerDiffersElsewhereAndAmountsSlightly() {
    plant(i -> i % 2 == 0 ? 0.05 : 0, PLANTED);
    for (int i = 0; i < RECORDINGS; i += 2) {
      power.set(i, 9, power.get(i, 9) + 1);
      seconds[i] = 59;
    }
    Finding found = ofEdges().stream().filter(Finding::connected).findFirst().orElseThrow();
    assertThat(found.columns()).contains(PLANTED).hasSizeLessThan(PLANTED.length + 3);
    assertThat(found.pRun()).isLessThan(0.01);
    assertThat(found.flags()).isEmpty();
    assertThat(findings().amounts().areUnequal()).isFalse();
  }

  @Test
  void edgesThatFollowPowerAreFlagged() {
    for (int i = 0; i < RECORDINGS; i += 2) {
      for (int parcel = 0; parcel < 4; parcel++) {
        power.set(i, parcel, power.get(i, parcel) + 0.6);
      }
    }
    for (int edge : PLANTED) {
      plant(i -> 0.1 * (power.get(i, EDGES.first(edge)) + power.get(i, EDGES.second(edge))), edge);
    }
    assertThat(ofEdges()).isNotEmpty().allMatch(one -> one.flags().equals(Set.of(Flag.POWER)));
  }

  /** The edges do not follow each person's power, so a covariate would leave them standing. */
  @ParameterizedTest
  @CsvSource({"0.2, true", "0.5, false"})
  void anEdgeIsFlaggedIfItsEndsChangeOfPowerCouldGiveAllOfIt(double effect, boolean flagged) {
    for (int i = 0; i < RECORDINGS; i += 2) {
      power.set(i, 0, power.get(i, 0) + 0.45);
    }
    plant(i -> i % 2 == 0 ? effect : 0, EDGES.between(0, 5));

    assertThat(ofEdges())
        .singleElement()
        .satisfies(one -> assertThat(one.flags().contains(Flag.POWER)).isEqualTo(flagged));
  }

  @Test
  void anEdgeSharesTheFlagOfItsComponent() {
    for (int i = 0; i < RECORDINGS; i += 2) {
      for (int parcel = 0; parcel < 4; parcel++) {
        power.set(i, parcel, power.get(i, parcel) + 0.6);
      }
    }
    for (int edge : PLANTED) {
      plant(i -> 0.1 * (power.get(i, EDGES.first(edge)) + power.get(i, EDGES.second(edge))), edge);
    }
    int joined = EDGES.between(3, 7);
    int apart = EDGES.between(9, 10);
    plant(i -> i % 2 == 0 ? 0.15 : 0, joined, apart);
    assertThat(ofEdges().stream().filter(one -> one.flags().isEmpty()))
        .isNotEmpty()
        .allSatisfy(one -> assertThat(one.columns()).containsExactly(apart));
  }

  @Test
  void anEdgeThatFallsWhereMostOthersRiseWithPowerIsFlagged() {
    for (int i = 0; i < RECORDINGS; i += 2) {
      power.set(i, 0, power.get(i, 0) + 0.45);
    }
    plant(i -> i % 2 == 0 ? 0.1 : 0, IntStream.range(1, 8).map(j -> EDGES.between(0, j)).toArray());
    int diluted = EDGES.between(0, 8);
    int apart = EDGES.between(9, 10);
    plant(i -> i % 2 == 0 ? -0.6 : 0, diluted, apart);

    assertThat(ofEdges().stream().filter(one -> one.flags().isEmpty()))
        .isNotEmpty()
        .allSatisfy(one -> assertThat(one.columns()).containsExactly(apart));
  }

  @Test
  void edgesThatFollowTheAmountOfDataAreFlagged() {
    for (int i = 0; i < RECORDINGS; i += 2) {
      seconds[i] = 45 + 15 * random.nextDouble();
    }
    plant(i -> 6 / Math.sqrt(seconds[i]), PLANTED);
    assertThat(ofEdges()).isNotEmpty().allMatch(one -> one.flags().contains(Flag.AMOUNT));
    assertThat(findings().amounts().areUnequal()).isTrue();
  }

  /** The first condition has a tenth of the data, in blocks of one length. */
  private void useBlocks() {
    Arrays.setAll(seconds, i -> i % 2 == 0 ? 30 : 300);
    pooling = Pooling.ofWhole(Arrays.stream(seconds).map(all -> 30).toArray());
  }

  @Test
  void unequalAmountsInBlocksOfOneLengthExplainNothing() {
    useBlocks();
    plant(i -> i % 2 == 0 ? 0.05 : 0, PLANTED);
    assertThat(ofEdges()).anyMatch(Finding::holds);
    assertThat(findings().amounts().areUnequal()).isTrue();
    assertThat(findings().amounts().biasAny()).isFalse();
  }

  @Test
  void theSkewOfShortRecordingsExplainsOnlyWhatIsLowerInThem() {
    useBlocks();
    // Exponential noise with a mean of zero, in the short recordings alone.
    plant(
        i -> i % 2 == 0 ? 0.2 * (random.nextExponential() - 1) : 0,
        IntStream.range(2, EDGES.count()).toArray());
    for (int i = 0; i < RECORDINGS; i++) {
      double difference = i % 2 == 1 ? 0 : 0.095 + (i % 4 == 0 ? 0.1 : -0.1);
      network.set(i, 0, 0.3 + difference);
      network.set(i, 1, 0.3 - difference);
    }
    assertThat(ofEdges())
        .filteredOn(one -> one.tests().get(0).column() == 0)
        .isNotEmpty()
        .allMatch(Finding::holds);
    assertThat(ofEdges())
        .filteredOn(one -> Arrays.stream(one.columns()).anyMatch(column -> column == 1))
        .isNotEmpty()
        .allMatch(one -> one.flags().contains(Flag.AMOUNT));
  }

  @Test
  void aPersonsRunsAddUpAndWeighByTheirData() {
    List<Roster.Row> rows = new ArrayList<>();
    for (int person = 0; person < 6; person++) {
      for (double length : person < 3 ? new double[] {30} : new double[] {10, 50}) {
        rows.add(
            new Roster.Row(
                "s" + rows.size(),
                Map.of("person", "p" + person, "group", person < 3 ? "a" : "b"),
                length));
      }
    }
    Design design =
        Design.of(
            new Roster("cohort.tsv", List.of("person", "group"), rows),
            Question.compare("group", "a", "b"));
    double[] lengths = rows.stream().mapToDouble(Roster.Row::seconds).toArray();
    assertThat(DataAmounts.totals(design, lengths))
        .containsExactly(30, 30, 30, 60, 60, 60, 60, 60, 60);
    assertThat(design.outcomes(new double[] {1, 2, 3, 6, 0, 0, 6, 6, 12}))
        .containsExactly(1, 2, 3, 1, 5, 11);
  }

  @Test
  void anEdgeThatRepeatsAStrongerOneIsMarked() {
    plant(i -> i % 2 == 0 ? 0.15 : 0, EDGES.between(0, 5));
    plant(i -> i % 2 == 0 ? 0.08 : 0, EDGES.between(1, 6), EDGES.between(2, 7));
    crossTalk[EDGES.between(0, 1)] = 0.8;
    crossTalk[EDGES.between(5, 6)] = 0.8;
    crossTalk[EDGES.between(0, 2)] = 0.8;
    assertThat(ofEdges().stream().filter(one -> !one.connected() && !one.flags().isEmpty()))
        .singleElement()
        .satisfies(
            one -> {
              assertThat(one.columns()).containsExactly(EDGES.between(1, 6));
              assertThat(one.flags()).containsExactly(Flag.LEAKAGE);
            });
  }
}
