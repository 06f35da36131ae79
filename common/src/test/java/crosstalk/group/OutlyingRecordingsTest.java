package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.fault.InputException;
import crosstalk.group.OutlyingRecordings.Member;
import crosstalk.group.OutlyingRecordings.Status;
import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Twenty people in two conditions, whose skulls differ more than their conditions do. */
class OutlyingRecordingsTest {
  private static final List<String> BANDS = List.of("delta", "theta", "alpha", "beta", "gamma");
  private static final List<Member> PAIRS = Member.of(Studies.pairs(20));
  private static final List<Member> GROUPS =
      PAIRS.stream().map(one -> new Member(one.subject(), one.subject(), one.cell())).toList();
  private static final double TENFOLD = Math.log(100);

  @Test
  void ordinaryCohortsLoseNobody() {
    for (int seed = 0; seed < 200; seed++) {
      List<Family> power = power(seed, i -> 0, i -> 0);
      assertThat(leftOut(PAIRS, power, false)).isEmpty();
      assertThat(leftOut(GROUPS, power, true)).isEmpty();
    }
  }

  @Test
  void aFileTenTimesTooLargeOrTooSmallIsLeftOutAndItsPartnerIsNot() {
    List<Family> power = power(1, i -> i == 6 ? TENFOLD : i == 11 ? -TENFOLD : 0, i -> 0);
    assertThat(leftOut(PAIRS, power, false)).containsExactly("s1006", "s1011");
    assertThat(leftOut(GROUPS, power, true)).containsExactly("s1006", "s1011");
    OutlyingRecordings kept = OutlyingRecordings.of(PAIRS, power, false, false);
    assertThat(kept.with(Status.LEFT_OUT)).isEmpty();
    assertThat(kept.with(Status.KEPT).get(0).toPartner()).isCloseTo(100, within(30.0));
  }

  @Test
  void aPartnerShowsWhatTheCohortHides() {
    List<Family> power = power(2, i -> i == 6 ? Math.log(8) : 0, i -> 0);
    assertThat(leftOut(GROUPS, power, true)).isEmpty();
    assertThat(leftOut(PAIRS, power, false)).containsExactly("s1006");
  }

  @Test
  void aPersonWhoIsOffThroughoutHarmsOnlyATestBetweenPeople() {
    List<Family> power = power(3, i -> i / 2 == 3 ? TENFOLD : 0, i -> 0);
    assertThat(leftOut(PAIRS, power, false)).isEmpty();
    assertThat(leftOut(PAIRS, power, true)).containsExactly("s1006", "s1007");
  }

  @Test
  void aDifferenceBetweenLevelsOrSitesMakesNoOutliers() {
    assertThat(leftOut(GROUPS, power(4, i -> i % 2 * TENFOLD, i -> 0), true)).isEmpty();
    assertThat(leftOut(GROUPS, power(4, i -> i < 12 ? 3 * TENFOLD : 0, i -> 0), true)).isEmpty();
  }

  @Test
  void oneOddBandIsNamedAndKept() {
    OutlyingRecordings found =
        OutlyingRecordings.of(GROUPS, power(5, i -> 0, i -> i == 9 ? TENFOLD : 0), true, true);
    assertThat(found.with(Status.LEFT_OUT)).isEmpty();
    assertThat(found.bands())
        .extracting(one -> one.member().subject() + " " + one.band())
        .containsExactly("s1009 delta");
  }

  @Test
  void aCopyCountsOnceInItsLevelAndIsRefusedInAnother() {
    List<Family> power = power(6, i -> 0, i -> 0);
    assertThat(Copies.of(PAIRS, power).sets()).isEmpty();
    Copies inOneLevel = Copies.of(PAIRS, copied(power, 2, 30));
    inOneLevel.refuseAcrossLevels("cohort.tsv");
    assertThat(inOneLevel.repeats()).extracting(Member::subject).containsExactly("s1030");
    Copies inTwo = Copies.of(PAIRS, copied(power, 2, 3));
    assertThatThrownBy(() -> inTwo.refuseAcrossLevels("cohort.tsv"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the same samples: 's1002', 's1003'");
  }

  /** As if saved in another format, which rounds. */
  private static List<Family> copied(List<Family> power, int from, int to) {
    return power.stream()
        .map(
            family -> {
              Matrix own = family.values();
              Matrix values =
                  Matrix.of(40, 6, (i, j) -> i == to ? own.get(from, j) + 1e-5 : own.get(i, j));
              return new Family(family.type(), family.at(), values);
            })
        .toList();
  }

  private static List<String> leftOut(List<Member> members, List<Family> power, boolean between) {
    return OutlyingRecordings.of(members, power, between, true).with(Status.LEFT_OUT).stream()
        .map(one -> one.member().subject())
        .toList();
  }

  private static List<Family> power(
      long seed, IntToDoubleFunction inAllBands, IntToDoubleFunction inDelta) {
    Random random = new Random(seed);
    double[] skulls =
        IntStream.range(0, 20).mapToDouble(i -> 0.5 * random.nextGaussian()).toArray();
    return BANDS.stream()
        .map(
            band ->
                new Family(
                    BandPower.ABSOLUTE,
                    Studies.at(BandPower.ABSOLUTE, band),
                    Matrix.of(
                        40,
                        6,
                        (i, j) ->
                            -50
                                + skulls[i / 2]
                                + 0.3 * random.nextGaussian()
                                + inAllBands.applyAsDouble(i)
                                + (band.equals("delta") ? inDelta.applyAsDouble(i) : 0))))
        .toList();
  }
}
