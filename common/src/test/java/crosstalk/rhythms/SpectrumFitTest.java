package crosstalk.rhythms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.recording.PassBand;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpectrumFitTest {
  private static final double[] HERTZ = PowerSpectra.frequencies(PowerSpectra.MOST_FREQUENCIES);

  private static SpectrumFit model(double exponent, Peak... peaks) {
    return new SpectrumFit(-11, exponent, List.of(peaks), 0);
  }

  private static DoubleUnaryOperator density(SpectrumFit model) {
    return hertz -> Math.pow(10, model.aperiodic(hertz) + model.periodic(hertz));
  }

  private static double[] spectrum(DoubleUnaryOperator density) {
    return Arrays.stream(HERTZ).map(density).toArray();
  }

  private static SpectrumFit exactly(SpectrumFit model) {
    return SpectrumFit.of(HERTZ, spectrum(density(model)), FitRange.USUAL);
  }

  /** An exponent from 0.5 to 2.5, and the first so many of an alpha, a beta and a gamma peak. */
  private static SpectrumFit drawn(int peaks, Random random) {
    List<Peak> all =
        List.of(
            new Peak(
                random.nextDouble(7, 12), random.nextDouble(0.4, 1.4), random.nextDouble(1.5, 3.5)),
            new Peak(
                random.nextDouble(17, 23), random.nextDouble(0.3, 0.7), random.nextDouble(2, 6)),
            new Peak(
                random.nextDouble(28, 33), random.nextDouble(0.3, 0.6), random.nextDouble(2, 5)));
    return new SpectrumFit(-11, random.nextDouble(0.5, 2.5), all.subList(0, peaks), 0);
  }

  private static SpectrumFit ofAMinute(
      DoubleUnaryOperator density, int epochSeconds, Random random) {
    return KnownSpectra.cospectra(epochSeconds, KnownSpectra.noise(60, density, random))
        .ofSignals()
        .resolved(Math.min(2, epochSeconds), new double[0])
        .fits(FitRange.USUAL)
        .get(0);
  }

  /** The share of some errors that lie within a limit. A missing value does not. */
  private static double share(String name, List<Double> errors, double limit) {
    double share =
        errors.stream().filter(error -> Math.abs(error) <= limit).count() / (double) errors.size();
    double worst = Finite.max(errors.stream().mapToDouble(Math::abs), 0);
    System.out.println(
        Words.format(
            "%s: %.1f%% of %d within %s, worst %.2f",
            name, 100 * share, errors.size(), limit, worst));
    return share;
  }

  @Test
  void aSpectrumWithoutNoiseGivesItsParametersBack() {
    Random random = new Random(11);
    for (int k = 0; k < 200; k++) {
      SpectrumFit truth = drawn(k % 4, random);
      SpectrumFit found = exactly(truth);
      assertThat(found.offset()).isCloseTo(truth.offset(), within(0.01));
      assertThat(found.exponent()).isCloseTo(truth.exponent(), within(0.01));
      assertThat(found.peaks()).hasSameSizeAs(truth.peaks());
      for (int p = 0; p < truth.peaks().size(); p++) {
        assertThat(found.peaks().get(p))
            .usingRecursiveComparison()
            .withEqualsForType((a, b) -> Math.abs(a - b) < 0.02, Double.class)
            .isEqualTo(truth.peaks().get(p));
      }
    }
  }

  @Test
  void aMinuteOfOneSignalGivesTheExponentAndTheDominantPeak() {
    Random random = new Random(12);
    List<Double> exponents = new ArrayList<>();
    List<Double> dominant = new ArrayList<>();
    List<Double> faster = new ArrayList<>();
    List<Double> invented = new ArrayList<>();
    for (int k = 0; k < 600; k++) {
      SpectrumFit truth = drawn(k % 4, random);
      SpectrumFit found = ofAMinute(density(truth), 5, random);
      exponents.add(found.exponent() - truth.exponent());
      if (truth.peaks().isEmpty()) {
        invented.add((double) found.peaks().size());
      } else {
        dominant.add(found.peakFrequency() - truth.peaks().get(0).frequency());
      }
      for (Peak peak : truth.peaks().stream().skip(1).toList()) {
        DoubleStream distances =
            found.peaks().stream().mapToDouble(own -> Math.abs(own.frequency() - peak.frequency()));
        faster.add(distances.filter(distance -> distance < 3).min().orElse(Double.NaN));
      }
    }
    assertThat(share("Exponents", exponents, 0.1)).isGreaterThan(0.97);
    assertThat(share("Dominant peaks", dominant, 0.25)).isGreaterThan(0.95);
    assertThat(share("Beta and gamma peaks", faster, 0.25)).isGreaterThan(0.75);
    assertThat(share("Peaks where there is none", invented, 0)).isGreaterThan(0.9);
  }

  @Test
  void aRhythmThatIsAddedToTheBackgroundIsFoundToo() {
    Random random = new Random(13);
    List<Double> exponents = new ArrayList<>();
    List<Double> peaks = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      DoubleUnaryOperator background = density(model(random.nextDouble(0.5, 2.5)));
      double centre = random.nextDouble(7, 12);
      double power = random.nextDouble(3, 30) * background.applyAsDouble(centre);
      Peak added = new Peak(centre, power, random.nextDouble(0.5, 2));
      SpectrumFit found = ofAMinute(f -> background.applyAsDouble(f) + added.at(f), 5, random);
      exponents.add(
          found.exponent()
              - Math.log10(background.applyAsDouble(1) / background.applyAsDouble(10)));
      peaks.add(found.peakFrequency() - centre);
    }
    assertThat(share("Exponents under an added rhythm", exponents, 0.1)).isGreaterThan(0.95);
    assertThat(share("Added rhythms", peaks, 0.25)).isGreaterThan(0.85);
  }

  @Test
  void shortEpochsInventNoMorePeaks() {
    Random random = new Random(14);
    long invented =
        Stream.generate(() -> ofAMinute(density(model(1.5)), 1, random))
            .limit(100)
            .filter(fit -> !fit.peaks().isEmpty())
            .count();
    assertThat(invented).isLessThan(10);
  }

  @Test
  void theDominantRhythmIsNeitherBetaNorHalfOfAlphaAndFollowsSlowing() {
    Peak beta = new Peak(19, 1, 4);
    assertThat(exactly(model(1, new Peak(10, 0.4, 2), beta)).peakFrequency())
        .isCloseTo(10, within(0.02));
    assertThat(exactly(model(1, beta)).peakFrequency()).isNaN();
    assertThat(exactly(model(1, beta)).peakHeight()).isNaN();
    assertThat(exactly(model(1, new Peak(5.5, 0.6, 2))).peakFrequency())
        .isCloseTo(5.5, within(0.02));
    for (double lead : new double[] {-0.02, 0.02}) {
      SpectrumFit split = exactly(model(1, new Peak(9, 0.8 + lead, 1.4), new Peak(11, 0.8, 1.4)));
      assertThat(split.peakFrequency()).isCloseTo(10, within(0.1));
    }
    Peak alone = model(1, new Peak(9.33, 0.7, 2.5)).dominant().orElseThrow();
    assertThat(new double[] {alone.frequency(), alone.height(), alone.width()})
        .containsExactly(new double[] {9.33, 0.7, 2.5}, within(0.06));
  }

  @Test
  void theNotchOfALineThatWasTakenOutIsLeftOut() {
    double[] power =
        spectrum(f -> density(model(1.2)).applyAsDouble(f) * (Math.abs(f - 33.3) < 0.4 ? 0.01 : 1));
    PowerSpectra spectra = PowerSpectra.of(new Matrix(power.length, 1, power));
    SpectrumFit found = spectra.resolved(2, new double[] {33.3}).fits(FitRange.USUAL).get(0);
    assertThat(found.exponent()).isCloseTo(1.2, within(1e-6));
    assertThat(spectra.fits(FitRange.USUAL).get(0).exponent()).isGreaterThan(1.25);
  }

  @Test
  void nothingIsFittedWithoutPowerOrRoom() {
    assertThat(SpectrumFit.of(HERTZ, new double[HERTZ.length], FitRange.USUAL).exists()).isFalse();
    FitRange left = FitRange.within(new PassBand(8, 13));
    assertThat(SpectrumFit.of(HERTZ, spectrum(density(model(1))), left).exists()).isFalse();
  }

  @Test
  void theRangeStaysWithinAFilterWhetherOrNotAHeaderStatesIt() {
    assertThat(FitRange.within(PassBand.ALL)).isEqualTo(FitRange.USUAL);
    assertThat(FitRange.within(new PassBand(1.6, 40))).isEqualTo(new FitRange(3, 30));
    DoubleUnaryOperator steep = density(model(2.5, new Peak(10, 2, 3), new Peak(20, 1.5, 3)));
    assertThat(FitRange.cutOff(HERTZ, spectrum(steep))).isInfinite();
    DoubleUnaryOperator plain = density(model(1.5, new Peak(10, 1, 2)));
    double[] filtered = spectrum(f -> plain.applyAsDouble(f) / (1 + Math.pow(f / 30, 16)));
    assertThat(FitRange.cutOff(HERTZ, filtered)).isBetween(24.0, 30.0);
  }
}
