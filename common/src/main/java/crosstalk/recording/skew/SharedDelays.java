package crosstalk.recording.skew;

import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The delays that some recordings have in common, and whether those are a skew. */
abstract sealed class SharedDelays {
  /** True lags bias a recording's delays by up to this share. */
  private static final double ALIKE = 0.1;

  /** The share of the gain that must lie outside the strongest lagged pair of patterns. */
  private static final double BROAD = 0.25;

  /** The share of that gain which a band must bring to count. */
  private static final double BAND_SHARE = 0.04;

  private static final int AGREEING_BANDS = 3;

  final List<DelayFit> fits;

  private SharedDelays(List<DelayFit> fits) {
    this.fits = fits;
  }

  /** A recording that is too noisy to tell these delays from none joins the group too. */
  abstract boolean admits(SkewSurvey survey);

  abstract boolean showsSkew();

  abstract Amplifier amplifier(List<Integer> recordings, boolean rereferenced, double highest);

  /**
   * A skew turns the phase of every source, in proportion to frequency. A rhythm with a lag fails
   * in the other bands, and a broadband wave outside its own pair of patterns.
   */
  final boolean isBroad(double[] delays) {
    double broad = sum(fit -> Arrays.stream(fit.broadGains()).sum());
    int agreeing = 0;
    for (int band = 0; band < PhaseExcerpt.BANDS; band++) {
      int b = band;
      double share =
          sum(fit -> fit.bandWeights()[b] * fit.bandShares()[b]) / sum(fit -> fit.bandWeights()[b]);
      if (sum(fit -> fit.broadGains()[b]) > BAND_SHARE * broad && Math.abs(share - 1) < 0.5) {
        agreeing++;
      }
    }
    double error = 1 / Math.sqrt(sum(fit -> Math.pow(fit.error(), -2)));
    return DelayFit.size(delays) > Math.max(DelayFit.NEGLIGIBLE, 4 * error)
        && broad > BROAD * sum(DelayFit::gain)
        && agreeing >= AGREEING_BANDS;
  }

  final double sum(ToDoubleFunction<DelayFit> value) {
    return fits.stream().mapToDouble(value).sum();
  }

  final double medianError() {
    return Percentile.median(fits.stream().mapToDouble(DelayFit::error).toArray());
  }

  /** Delays that follow a reading order. */
  static final class InOrder extends SharedDelays {
    /** The χ² by which the lagged coupling must fall: in all, and for each recording. */
    private static final double SURE = 150;

    private static final double SURE_OF_EACH = 5;

    /** The share that the order must explain of what a delay for each channel would. */
    private static final double EXPLAINED = 0.7;

    private final DelayLikelihood likelihood;
    private final ReadingOrder order;
    private final double step;

    InOrder(List<SkewSurvey> surveys) {
      super(surveys.stream().map(SkewSurvey::inOrder).toList());
      likelihood =
          surveys.stream().map(SkewSurvey::likelihood).reduce(DelayLikelihood::plus).orElseThrow();
      order = surveys.get(0).bestOrder(likelihood);
      step = likelihood.multiple(order.slots());
    }

    @Override
    boolean admits(SkewSurvey survey) {
      DelayLikelihood own = survey.likelihood();
      double[] delays = order.delays(step);
      double best = own.gain(survey.inOrder().delays());
      double dispersion = Math.max(1, (own.mostGain() - best) / own.size());
      double variance = dispersion / own.weight(delays);
      double multiple = own.multiple(delays);
      return Math.abs(multiple - 1) <= ALIKE + 3 * Math.sqrt(variance)
          && 1 - 2 * multiple < 4 * variance
          && best - order.gain(own) < best / 20 + 25 * dispersion;
    }

    @Override
    boolean showsSkew() {
      return isBroad(order.delays(step))
          && sum(DelayFit::gain) > SURE + SURE_OF_EACH * fits.size()
          && order.gain(likelihood) > EXPLAINED * (likelihood.mostGain() - likelihood.size());
    }

    /** The step is rounded to less than one recording's error, so that others seldom change it. */
    @Override
    Amplifier amplifier(List<Integer> recordings, boolean rereferenced, double highest) {
      double error = Math.min(medianError() / DelayFit.size(order.slots()), Math.abs(step) / 32);
      double grain = Math.scalb(1e-6, Math.getExponent(1e6 * error));
      double rounded = grain * Math.rint(step / grain);
      return new Amplifier(
          recordings, order.name(), -rounded, order.delays(rounded), rereferenced, highest);
    }
  }

  /** Delays that follow no order of the file's: it was sorted anew, or the filters differ. */
  static final class ByChannel extends SharedDelays {
    /** The standard deviations of chance by which the lagged coupling must fall. */
    private static final double SURE = 25;

    /** Each channel's median, or NaN. */
    private final double[] delays;

    ByChannel(List<SkewSurvey> surveys) {
      super(surveys.stream().map(SkewSurvey::byChannel).toList());
      delays =
          IntStream.range(0, fits.get(0).delays().length)
              .mapToObj(i -> fits.stream().mapToDouble(fit -> fit.delays()[i]).toArray())
              .mapToDouble(Percentile::median)
              .toArray();
    }

    @Override
    boolean admits(SkewSurvey survey) {
      DelayFit own = survey.byChannel();
      double away = DelayFit.distance(own.delays(), delays);
      return away <= ALIKE * DelayFit.size(delays) + 3 * Math.max(own.error(), medianError())
          && Math.pow(away, 2) - Math.pow(DelayFit.size(own.delays()), 2)
              < Math.pow(2 * own.error(), 2);
    }

    /** So many delays can mimic a part of any true lag. They must explain most of all there is. */
    @Override
    boolean showsSkew() {
      return isBroad(delays)
          && sum(DelayFit::gain) > SURE * Math.sqrt(2.0 * delays.length * fits.size())
          && sum(DelayFit::gain) > sum(DelayFit::left);
    }

    /** To the microsecond. */
    @Override
    Amplifier amplifier(List<Integer> recordings, boolean rereferenced, double highest) {
      double mean = Finite.mean(Arrays.stream(delays));
      double[] rounded =
          Arrays.stream(delays)
              .map(delay -> Double.isFinite(delay) ? Math.rint((delay - mean) * 1e6) / 1e6 : 0)
              .toArray();
      return new Amplifier(recordings, "", Double.NaN, rounded, rereferenced, highest);
    }
  }
}
