package crosstalk.group;

import static crosstalk.group.Studies.family;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.connectivity.graph.GraphFigure;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.fault.InputException;
import crosstalk.group.Expectations.Outcome;
import crosstalk.group.Expectations.Result;
import crosstalk.group.Expectations.Verdict;
import crosstalk.group.Gazetteer.Labelling;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.TTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four parcels of four vertices each, of which postcentral-lh has three of p0 and one of p1. */
class ExpectationsTest {
  private static final List<String> PARCELS = List.of("p0", "p1", "p2", "p3");
  private static final Gazetteer REGIONS =
      new Gazetteer(
          List.of(
              new Labelling("", PARCELS, IntStream.range(0, 16).map(v -> v / 4).toArray()),
              new Labelling(
                  "aparc",
                  List.of(
                      "precentral-lh",
                      "postcentral-lh",
                      "cuneus-lh",
                      "insula-rh",
                      "cuneus-rh",
                      "lingual-rh"),
                  new int[] {0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5})));

  private final Random random = new Random(4);
  private Design design = Studies.pairs(10);

  /** With these effects in the even recordings. */
  private Matrix noise(double... effects) {
    return Matrix.of(
        design.recordings().size(),
        effects.length,
        (i, j) -> (i % 2 == 0 ? effects[j] : 0) + 0.1 * random.nextGaussian());
  }

  private Findings test(String expected, int permutations, Family... families) {
    Findings findings =
        new Findings(
            Studies.test(design, Studies.measured(4, families), permutations, 0),
            new Places(PARCELS, () -> new int[0][]),
            name -> new Band(name, 8, 13),
            List.of());
    findings.include(
        Expectations.test(
            Stream.of(expected.split(" ")).map(Expectation::parse).toList(),
            findings,
            REGIONS,
            0,
            parts ->
                parts
                    .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
                    .toList()));
    return findings;
  }

  private Outcome outcome(String expected, Family... families) {
    return test(expected, 1024, families).expected().outcomes().get(0);
  }

  private void assertTests(Outcome outcome, Matrix values, String weights) {
    double[] each = Stream.of(weights.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double total = Math.abs(StatUtils.sum(each)) > 0 ? Arrays.stream(each).map(Math::abs).sum() : 1;
    double[] steps = design.outcomes(values).times(new Matrix(each.length, 1, each)).data();
    Estimate estimate = outcome.results().get(0).test().estimate();
    assertThat(estimate.t()).isCloseTo(new TTest().t(0, steps), within(1e-9));
    assertThat(estimate.effect()).isCloseTo(StatUtils.mean(steps) / total, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "P2, 0 0 1 0",
    "postcentral-lh, 3 1 0 0",
    "lh, 1 1 0 0",
    "occipital, 0 3 0 4",
    "cuneus, 0 3 0 2",
    "occipital-rh, 0 0 0 1",
    "cortex, 1 1 1 1",
    "postcentral-lh/right, 0.75 0.25 -0.5 -0.5"
  })
  void aRegionWeighsParcelsByTheirOverlap(String region, String weights) {
    Matrix values = noise(0, 0, 0, 0);
    assertTests(
        outcome("power:alpha:" + region + ":*", family(BandPower.ABSOLUTE, values)),
        values,
        weights);
  }

  /** The edges are 0–1, 0–2, 0–3, 1–2, 1–3 and 2–3, and for gc the same in reverse. */
  @ParameterizedTest
  @CsvSource({
    "plv, p0, 1 1 1 0 0 0",
    "plv, lh~rh, 0 1 1 1 1 0",
    "plv, lh~lh/rh~rh, 1 0 0 0 0 -1",
    "psi, p1, -1 0 0 1 1 0",
    "psi, p2~p0, 0 -1 0 0 0 0",
    "gc, p2~p0, 0 0 0 0 0 0 0 1 0 0 0 0",
    "gc, *~p1, 1 0 0 0 0 0 0 0 0 1 1 0"
  })
  void aRegionsEdgesAreThoseThatEndInIt(String measure, String region, String weights) {
    Coordinates at = Studies.at(Connectivity.EDGES, "alpha").with(Dimension.MEASURE, measure);
    Matrix values = noise(new double[6 * DirectedNetworks.ways(at)]);
    Family edges =
        measure.equals("plv")
            ? family(Connectivity.EDGES, values)
            : DirectedNetworks.family(Connectivity.EDGES, at, PARCELS, () -> values, new BitSet());
    assertTests(outcome(measure + ":*:" + region + ":*", edges), values, weights);
  }

  @Test
  void linksCountByTheirEndsInTheirOwnAtlas() {
    Matrix values = noise(0, 0);
    List<double[]> loudness = List.of(noise(0).data(), noise(0).data());
    Family links =
        new Family(
            LinkStrength.TYPE,
            Coordinates.NONE.with(Dimension.BAND, "alpha"),
            2,
            () -> values,
            List.of(
                new Family.Pair("precentral-lh", "postcentral-lh", loudness),
                new Family.Pair("cuneus-lh", "cuneus-rh", loudness)));
    assertTests(outcome("link:alpha:p3:*", links), values, "0 1");
    assertThat(outcome("link:alpha:insular:*", links).verdict()).isEqualTo(Verdict.UNTESTED);
  }

  @Test
  void twoRegionsWithinOneParcelCannotBeToldApart() {
    Family power = family(BandPower.ABSOLUTE, noise(0, 0, 0, 1));
    Family edges = family(Connectivity.EDGES, noise(new double[6]));
    assertThat(
            test("power:*:cuneus-rh/lingual-rh:* edge:*:cuneus-rh~lingual-rh:*", 99, power, edges)
                .expected()
                .outcomes())
        .extracting(Outcome::verdict)
        .containsExactly(Verdict.UNTESTED, Verdict.UNTESTED);
    assertThat(REGIONS.cover("cuneus-rh", PARCELS).inside()).isEqualTo(0.5);
  }

  @Test
  void aOneSidedPIsThatOfAllSignFlips() {
    Matrix values = noise(0.08, 0, -0.2, 0);
    Matrix steps = design.outcomes(values);
    double observed = new TTest().t(0, steps.column(0));
    long reaching =
        IntStream.range(0, 1024)
            .mapToObj(bits -> steps.scaleRows(i -> (bits >> i & 1) == 0 ? 1 : -1))
            .filter(
                flipped ->
                    IntStream.range(0, 4)
                        .anyMatch(j -> new TTest().t(0, flipped.column(j)) >= observed - 1e-9))
            .count();
    Result result =
        outcome("power:alpha:*:higher", family(BandPower.ABSOLUTE, values)).results().get(0);
    assertThat(result.tested().tests().get(0).pRun()).isEqualTo(reaching / 1024.0);
    assertThat(result.tested().tests().get(2).pRun()).isEqualTo(1);
  }

  @Test
  void whatHoldsIsNotFoundAgainAndTheOtherDirectionIsNamed() {
    Family power = family(BandPower.ABSOLUTE, noise(-1, 0, 0, 1));
    Findings findings = test("power:alpha:p0:lower power:alpha:p3:lower", 1024, power);
    assertThat(findings.expected().outcomes())
        .extracting(Outcome::verdict)
        .containsExactly(Verdict.HOLDS, Verdict.OTHER_DIRECTION);
    assertThat(findings.holding()).extracting(Finding::sign).containsExactly(1);
  }

  @Test
  void aSecondaryQuantityHoldsOnlyIfItIsNamed() {
    Family[] all = {
      family(BandPower.ABSOLUTE, noise(0, 0, 0, 0).scaleRows(i -> 0)),
      family(BandPower.RELATIVE, noise(1, 0, 0, 0))
    };
    assertThat(outcome("relative_power:*:*:higher", all).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(outcome("*:*:*:higher", all).verdict()).isEqualTo(Verdict.UNTESTED);
  }

  @Test
  void fivePairsCanConfirmADirection() {
    design = Studies.pairs(5);
    Findings findings =
        test("power:alpha:p0:higher", 99, family(BandPower.ABSOLUTE, noise(1, 0, 0, 0)));
    assertThat(findings.expected().outcomes().get(0).p()).isEqualTo(1.0 / 32);
    assertThat(findings.all()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"a, b, higher, lower", "b, a, lower, higher"})
  void aDirectionIsThatOfTheContrastInSmallGroups(String a, String b, String right, String wrong) {
    List<String> groups = IntStream.range(0, 11).mapToObj(i -> i % 2 == 0 ? "a" : "b").toList();
    design = Design.of(Studies.roster("group", groups), Question.compare("group", a, b));
    Family power = family(BandPower.ABSOLUTE, noise(1, 0, 0, 0));
    Result found = outcome("power:alpha:p0:" + right, power).results().get(0);
    assertThat(found.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(found.test().p()).isEqualTo(1.0 / 462);
    assertThat(outcome("power:alpha:p0:" + wrong, power).p()).isEqualTo(1);
  }

  @Test
  void expectedEdgesThatFollowPowerAreFlagged() {
    Family edges = family(Connectivity.EDGES, noise(0.3, 0.3, 0.3, 0, 0, 0));
    Outcome louder =
        outcome("plv:*:p0:higher", edges, family(BandPower.ABSOLUTE, noise(1, 0, 0, 0)));
    assertThat(louder.verdict()).isEqualTo(Verdict.FLAGGED);
    assertThat(louder.shown().get(0).flags()).containsExactly(Flag.POWER);
    assertThat(
            outcome("plv:*:p0:higher", edges, family(BandPower.ABSOLUTE, noise(0, 0, 0, 0)))
                .verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void anExpectationFindsWhatTheExploratoryTestMisses() {
    design = Studies.pairs(16);
    int expected = 0;
    int explored = 0;
    for (int study = 0; study < 40; study++) {
      Family[] bands = new Family[10];
      Arrays.setAll(
          bands,
          b ->
              new Family(
                  BandPower.ABSOLUTE,
                  Studies.at(BandPower.ABSOLUTE, "b" + b),
                  b == 0 ? noise(-0.08, -0.08, 0, 0) : noise(0, 0, 0, 0)));
      Findings findings = test("power:b0:lh:lower", 300, bands);
      expected += findings.expected().significant().size();
      explored += findings.with(Finding.Verdict.HOLDS).isEmpty() ? 0 : 1;
    }
    assertThat(expected).isGreaterThan(30);
    assertThat(explored).isLessThan(20);
  }

  /** Seven people against 35, whose values are log-normal. */
  @ParameterizedTest
  @CsvSource({
    "power:alpha:p0:lower",
    "power:alpha:p0:higher",
    "*:*:*:lower power:*:lh/rh:higher plv:*:lh:*"
  })
  void skewedNullValuesKeepTheRate(String expected) {
    design =
        Design.of(
            Studies.roster(
                "group", IntStream.range(0, 42).mapToObj(i -> i < 7 ? "a" : "b").toList()),
            Question.compare("group", "a", "b"));
    int found = 0;
    for (int study = 0; study < 500; study++) {
      Matrix values = Matrix.of(42, 10, (i, j) -> Math.exp(random.nextGaussian()));
      Family power = family(BandPower.ABSOLUTE, values.columnRange(0, 4));
      Family edges = family(Connectivity.EDGES, values.columnRange(4, 10));
      found += test(expected, 100, power, edges).expected().significant().isEmpty() ? 0 : 1;
    }
    assertThat(found)
        .isLessThanOrEqualTo(
            new BinomialDistribution(500, 0.05).inverseCumulativeProbability(0.995));
  }

  @ParameterizedTest
  @CsvSource({
    "power:alpha:lh, QUANTITY:BAND:REGION:DIRECTION",
    "power:alpha:lh:up, 'higher, lower or *'",
    "power:alpha:lh/lh:lower, two different ones",
    "pwoer:alpha:lh:lower, 'power, edge, clustering, plv'",
    "wpli:alpha:lh:lower, does not test",
    "power:alfa:lh:lower, 'alpha, beta'",
    "power:alpha:lh~rh:lower, is of parcels",
    "clustering:alpha:lh:lower, * for the region",
    "power:alpha:postcentrl-lh:lower, nearest names are 'postcentral-lh'"
  })
  void aMistypedPartIsRefusedWithWhatThereIs(String text, String said) {
    assertThatThrownBy(
            () -> {
              Expectation one = Expectation.parse(text);
              one.requireAmong(
                  List.of(BandPower.ABSOLUTE, Connectivity.EDGES, GraphFigure.CLUSTERING.type()),
                  List.of("plv"),
                  List.of("alpha", "beta"));
              REGIONS.require(one, name -> false);
            })
        .isInstanceOf(InputException.class)
        .hasMessageContaining(said);
  }
}
