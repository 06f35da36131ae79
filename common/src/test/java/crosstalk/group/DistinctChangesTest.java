package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Element;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.rhythms.SpectrumFit;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Generated spectra of 16 people in two conditions, of which the first has a known change. */
class DistinctChangesTest {
  private static final int PEOPLE = 16;
  private static final int PARCELS = 4;
  private static final double[] HERTZ = PowerSpectra.frequencies(PowerSpectra.MOST_FREQUENCIES);
  private static final List<Band> BANDS =
      List.of(
          new Band("delta", 1, 4),
          new Band("theta", 4, 8),
          new Band("alpha", 8, 13),
          new Band("beta", 13, 30),
          new Band("gamma", 30, 40));

  /** What the first condition adds to the logarithm of power, at a frequency and in a parcel. */
  private Matrix.Entries added = (i, parcel) -> 0;

  private double slower = 0;
  private double tilt = 0;
  private final Random random = new Random(1);
  private final List<Family> others = new ArrayList<>();

  @Test
  void nothingGivesNothing() {
    assertThat(findings().holding()).isEmpty();
  }

  @Test
  void aGainIsOneChangeOfScale() {
    added = (i, parcel) -> 2 * Math.log(1.3);
    Findings findings = findings();
    assertThat(named(findings.holding())).containsExactly("+scale");
    Finding scale = findings.holding().get(0);
    assertThat(scale.family().isPer(Element.CORTEX)).isTrue();
    assertThat(Math.exp(scale.peak().estimate().effect())).isCloseTo(1.69, within(0.06));
    assertThat(named(findings.explainedBy(scale))).contains("+power delta", "+power gamma");
    for (TestedFamily tested : findings.analysis().families()) {
      if (tested.family().type().equals(BandPower.ABSOLUTE)) {
        assertThat(findings.explanation(tested, tested.tests().get(0))).contains(scale.family());
      }
    }
  }

  @Test
  void aTiltIsOneChangeOfExponentThoughItMovesTheScale() {
    tilt = 0.4;
    Findings findings = findings();
    assertThat(named(findings.holding())).containsExactly("+exponent");
    assertThat(findings.holding().get(0).peak().estimate().effect()).isCloseTo(0.4, within(0.05));
    assertThat(named(findings.explainedBy(findings.holding().get(0))))
        .contains("+power delta", "-power gamma", "+scale");
  }

  @Test
  void slowingIsOneChangeOfPeakFrequencyAndExplainsCouplingOnlyInItsBands() {
    slower = 1;
    others.add(edges("alpha", 0.08));
    others.add(edges("gamma", 0.08));
    Findings findings = findings();
    assertThat(named(findings.holding())).containsOnly("-peak_frequency", "+edge gamma");
    assertThat(findings.holding().get(0).peak().estimate().effect()).isCloseTo(-1, within(0.1));
    assertThat(named(findings.explainedBy(findings.holding().get(0))))
        .contains("+power theta", "+edge alpha");
  }

  @Test
  void aChangeInOneBandIsNeitherScaleNorTiltNorPeakHeight() {
    for (Band band : BANDS) {
      added = (i, parcel) -> inside(band, i) ? -0.7 : 0;
      assertThat(named(findings().holding())).containsExactly("-power " + band.name());
    }
  }

  @Test
  void aBandInOnePlaceStaysOnTopOfAGain() {
    added = (i, parcel) -> 0.5 + (parcel == 2 && inside(BANDS.get(1), i) ? -0.5 : 0);
    List<Finding> holding = findings().holding();
    assertThat(named(holding)).containsExactly("+scale", "-net_power theta");
    assertThat(holding.get(1).columns()).containsExactly(2);
  }

  @Test
  void aBandInOnePlaceStaysOnTopOfATilt() {
    tilt = 0.4;
    added = (i, parcel) -> parcel == 2 && inside(BANDS.get(1), i) ? 0.7 : 0;
    List<Finding> holding = findings().holding();
    assertThat(holding).extracting(one -> one.family().band()).containsExactly("", "theta");
    assertThat(holding.get(1).columns()).containsExactly(2);
  }

  @Test
  void slowingAndALossOfAlphaAreTwoChanges() {
    slower = 1;
    added = (i, parcel) -> inside(BANDS.get(2), i) ? -0.8 : 0;
    assertThat(named(findings().holding())).contains("-peak_frequency", "-power alpha").hasSize(2);
  }

  @Test
  void theSkirtsOfARhythmInOnePlaceAreNoChangeOfScale() {
    added = (i, parcel) -> parcel == 1 ? (inside(BANDS.get(2), i) ? -1.4 : -0.3) : 0;
    assertThat(named(findings().holding())).contains("-power alpha").doesNotContain("-scale");
  }

  @Test
  void aGainInOnePlaceIsAChangeOfScaleThere() {
    added = (i, parcel) -> parcel == 1 ? 0.8 : 0;
    List<Finding> holding = findings().holding();
    assertThat(named(holding)).containsExactly("+scale");
    assertThat(holding.get(0).place().peak()).isEqualTo("p1");
  }

  @Test
  void aChangeThatJustMissesHoldsThroughTheBandThatItExplains() {
    int supported = 0;
    for (double shift = 0.04; shift < 0.3; shift += 0.02) {
      slower = shift;
      random.setSeed(1);
      others.clear();
      others.add(edges("alpha", 0.01));
      Findings findings = findings();
      for (Finding finding : findings.holding()) {
        if (findings.support(finding).isPresent()) {
          supported++;
          assertThat(named(findings.holding())).containsExactly("-peak_frequency");
          assertThat(finding.peak().pRun()).isGreaterThan(0.05);
          assertThat(finding.pRun()).isEqualTo(findings.support(finding).get().pRun());
        }
      }
    }
    assertThat(supported).isPositive();
  }

  /** Not its edges, which the neighbouring bands share. */
  private static boolean inside(Band band, int i) {
    return HERTZ[i] > band.low() && HERTZ[i] < band.high();
  }

  private static List<String> named(List<Finding> findings) {
    return findings.stream()
        .map(
            one ->
                (one.sign() > 0 ? "+" : "-") + one.family().quantity() + " " + one.family().band())
        .map(String::strip)
        .toList();
  }

  private Family edges(String band, double effect) {
    Matrix values =
        Matrix.of(
            2 * PEOPLE,
            Element.EDGE.count(PARCELS),
            (i, j) -> (i % 2 == 0 ? effect : 0) + effect / 10 * random.nextGaussian());
    return new Family(Connectivity.EDGES, Studies.at(Connectivity.EDGES, band), values);
  }

  /** A 1/f background that pivots at 15 Hz, an alpha peak, and the noise of an estimate. */
  private Matrix spectra(int recording) {
    Random person = new Random(7919L * (recording / 2 + 1));
    boolean changed = recording % 2 == 0;
    double gain = 0.4 * person.nextGaussian() + 0.03 * random.nextGaussian();
    double exponent = 1.3 + 0.2 * person.nextGaussian() + (changed ? tilt : 0);
    double peak =
        10 + 0.7 * person.nextGaussian() + 0.15 * random.nextGaussian() - (changed ? slower : 0);
    return Matrix.of(
        HERTZ.length,
        PARCELS,
        (i, parcel) ->
            (Math.pow(HERTZ[i] / 15, -exponent) + 8 * Math.exp(-Math.pow(HERTZ[i] - peak, 2) / 4))
                * Math.exp(
                    gain + 0.1 * random.nextGaussian() + (changed ? added.at(i, parcel) : 0)));
  }

  private Findings findings() {
    List<Matrix> spectra = IntStream.range(0, 2 * PEOPLE).mapToObj(this::spectra).toList();
    List<Family> families = new ArrayList<>();
    for (Band band : BANDS) {
      ToDoubleFunction<double[]> power =
          spectrum ->
              IntStream.range(0, HERTZ.length)
                  .filter(i -> HERTZ[i] >= band.low() && HERTZ[i] <= band.high())
                  .mapToDouble(i -> spectrum[i])
                  .sum();
      Matrix values =
          Matrix.of(
              spectra.size(),
              PARCELS,
              (i, j) -> Math.log(power.applyAsDouble(spectra.get(i).column(j))));
      families.add(
          new Family(BandPower.ABSOLUTE, Studies.at(BandPower.ABSOLUTE, band.name()), values));
    }
    List<List<SpectrumFit>> fits =
        spectra.stream()
            .map(
                own ->
                    IntStream.range(0, PARCELS)
                        .mapToObj(j -> SpectrumFit.of(HERTZ, own.column(j), FitRange.USUAL))
                        .toList())
            .toList();
    for (RhythmQuantities.Reading reading : RhythmQuantities.READINGS) {
      Matrix values =
          Matrix.of(
              spectra.size(), PARCELS, (i, j) -> reading.value().applyAsDouble(fits.get(i).get(j)));
      families.add(new Family(reading.type(), Coordinates.NONE, values));
    }
    families.addAll(others);
    Measurements plain = Studies.measured(PARCELS, families.toArray(Family[]::new));
    Measurements measured =
        new Measurements(
            plain.parcels(),
            families,
            plain.seconds(),
            plain.crossTalk(),
            Optional.of(new CohortSpectra(FitRange.USUAL, spectra::get)),
            plain.pooling());
    return new Findings(
        Studies.test(Studies.pairs(PEOPLE), SpectralFamilies.added(measured), 500, 0),
        new Places(plain.parcels(), () -> new int[0][]),
        name -> BANDS.stream().filter(band -> band.name().equals(name)).findFirst().orElseThrow(),
        List.of());
  }
}
