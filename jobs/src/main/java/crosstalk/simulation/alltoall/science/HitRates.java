package crosstalk.simulation.alltoall.science;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;

/**
 * Hit rates and false positives against one setting of a sweep, averaged over the others.
 *
 * @param means by curve, and then by the setting's value
 */
public record HitRates(PairSweep sweep, String parameter, List<String> values, List<Mean> means) {
  /** One case, with its scores at every smoothing and threshold. */
  public record ScoredCase(
      PairSweep sweep, PairCase settings, int repeat, PairSimulator.Outcome outcome) {
    /** The score with the defaults of all-to-all. */
    public PairSimulator.Score usualScore() {
      return outcome.scores().stream()
          .filter(score -> score.top() == PairSweep.USUAL_TOP)
          .filter(score -> score.smoothing() == PairSettings.ADAPTIVE)
          .findFirst()
          .orElseThrow();
    }

    /** Whether the head has no dipole pair whose fields correlate as the case asks. */
    public boolean missesLeadfield() {
      return Math.abs(outcome.leadfield() - settings.leadfield()) > 2 * DipolePlaces.TOLERANCE;
    }
  }

  /** One of a case's scores, with the labels by which it is grouped. */
  private record Trial(ScoredCase scored, PairSimulator.Score score) {
    String smoothing() {
      return PairSettings.smoothing(score.smoothing());
    }

    String noise() {
      return scored.settings.noise().label() + " noise, " + smoothing();
    }

    String filters() {
      return scored.settings.filters().toString();
    }

    /** How the data differ from the ideal case's. */
    String data() {
      PairCase settings = scored.settings;
      if (settings.noise() == PairCase.Noise.BRAIN) {
        return "brain noise";
      }
      return settings.amplitude() != 1
          ? "amplitude " + settings.amplitude()
          : Words.count(settings.samples(), "sample");
    }
  }

  /**
   * A point of a curve.
   *
   * @param error the hit rate's standard error over cases
   * @param rightSign the share of the hits whose sign is the true one
   */
  public record Mean(
      String curve,
      String value,
      int cases,
      double hitRate,
      double error,
      double falsePositives,
      double rightSign) {
    double hits() {
      return cases * hitRate;
    }

    double rightSigns() {
      return hitRate == 0 ? 0 : hits() * rightSign;
    }
  }

  /**
   * A curve over all values of the setting.
   *
   * @param rightSigns how many of the hits have the true sign
   */
  public record Total(
      String curve, double hitRate, double falsePositives, long hits, long rightSigns) {}

  /** The paper's figures for a sweep, and ours for the filters. */
  public static List<HitRates> of(PairSweep sweep, List<ScoredCase> cases) {
    List<Trial> trials = new ArrayList<>();
    for (ScoredCase scored : cases) {
      scored.outcome.scores().forEach(score -> trials.add(new Trial(scored, score)));
    }
    Function<Trial, String> smoothing = Trial::smoothing;
    return switch (sweep) {
      case MAIN ->
          List.of(
              along("all", trials, trial -> "all", smoothing),
              along("correlation", trials, number(PairCase::correlation), smoothing),
              along("snr", trials, number(PairCase::snr), smoothing),
              along("leadfield", trials, number(PairCase::leadfield), smoothing),
              along("top", trials, trial -> Integer.toString(trial.score.top()), smoothing));
      case HOMOGENEOUS -> List.of(along("smoothing", trials, smoothing, trial -> "separate"));
      case NOISE -> List.of(along("snr", trials, number(PairCase::snr), Trial::noise));
      case AMPLITUDE -> List.of(along("amplitude", trials, number(PairCase::amplitude), smoothing));
      case FILTERS -> List.of(along("data", trials, Trial::data, Trial::filters));
    };
  }

  public List<String> curves() {
    return means.stream().map(Mean::curve).distinct().toList();
  }

  public double[] along(String curve, ToDoubleFunction<Mean> figure) {
    return means.stream().filter(mean -> mean.curve.equals(curve)).mapToDouble(figure).toArray();
  }

  public List<Total> totals() {
    return curves().stream().map(this::total).toList();
  }

  private Total total(String curve) {
    return new Total(
        curve,
        Arrays.stream(along(curve, Mean::hitRate)).average().orElseThrow(),
        Arrays.stream(along(curve, Mean::falsePositives)).average().orElseThrow(),
        Math.round(StatUtils.sum(along(curve, Mean::hits))),
        Math.round(StatUtils.sum(along(curve, Mean::rightSigns))));
  }

  /** Groups the trials into curves, and within each by their value of the parameter. */
  private static HitRates along(
      String parameter,
      List<Trial> trials,
      Function<Trial, String> value,
      Function<Trial, String> curve) {
    List<String> values = trials.stream().map(value).distinct().toList();
    List<Mean> means = new ArrayList<>();
    for (String name : trials.stream().map(curve).distinct().toList()) {
      Map<String, List<Trial>> groups =
          trials.stream()
              .filter(trial -> curve.apply(trial).equals(name))
              .collect(Collectors.groupingBy(value));
      values.forEach(one -> means.add(mean(name, one, requireNonNull(groups.get(one)))));
    }
    return new HitRates(trials.get(0).scored.sweep, parameter, values, means);
  }

  private static Mean mean(String curve, String value, List<Trial> trials) {
    Map<List<?>, IntSummaryStatistics> hits = new LinkedHashMap<>();
    for (Trial trial : trials) {
      List<?> one = List.of(trial.scored.settings, trial.scored.repeat);
      hits.computeIfAbsent(one, key -> new IntSummaryStatistics())
          .accept(trial.score.hit() ? 1 : 0);
    }
    double[] rates = hits.values().stream().mapToDouble(IntSummaryStatistics::getAverage).toArray();
    return new Mean(
        curve,
        value,
        rates.length,
        StatUtils.mean(rates),
        Math.sqrt(StatUtils.variance(rates) / rates.length),
        trials.stream().mapToInt(trial -> trial.score.falsePositives()).average().orElseThrow(),
        trials.stream()
            .filter(trial -> trial.score.hit())
            .mapToInt(trial -> trial.score.sign() > 0 ? 1 : 0)
            .average()
            .orElse(Double.NaN));
  }

  private static Function<Trial, String> number(ToDoubleFunction<PairCase> setting) {
    return trial -> Words.number(setting.applyAsDouble(trial.scored.settings));
  }
}
