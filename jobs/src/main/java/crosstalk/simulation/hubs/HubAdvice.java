package crosstalk.simulation.hubs;

import crosstalk.fault.Words;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.report.Cell;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarMetric;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What the results with leakage mean for the cohort. */
record HubAdvice(HubResults results) {
  private static final LeakageScenario REAL = LeakageScenario.LEAKAGE;

  /** About half the paper's ratio at the sensors. */
  private static final double FAINT = 2;

  Report.Section section() {
    List<String> advice = new ArrayList<>(List.of(onThePapersNetwork()));
    if (results.sensorSnr().mean() < FAINT) {
      advice.add(
          Words.format(
              "Those patches are faint here: they raise the sensors' amplitude %.2f times, and in"
                  + " the paper 4.34 times. Add --sensor-snr 4.34 to compare at that strength.",
              results.sensorSnr().mean()));
    }
    if (results.networks() > 0) {
      advice.add(onTheBest());
      advice.add(onLocating());
      for (int i = 1; i < results.parcellations().size(); i++) {
        if (results.parcellations().get(i).algorithm().isPresent()) {
          advice.add(onAdapting(i));
        }
      }
    } else {
      advice.add("One network favours the parcels that happen to lie on it: add --networks 100.");
    }
    return new Report.Section(
        "Advice for this cohort", advice.stream().<Part>map(Part.Paragraph::new).toList());
  }

  private String onThePapersNetwork() {
    return results.recoveries().stream()
        .filter(one -> one.scenario() == REAL && one.r() > 0)
        .max(Comparator.comparingDouble(HubRecovery::r))
        .map(
            best ->
                Words.format(
                    "The three patches come through leakage best with %s and %s: R is %.2f, with %d"
                        + " of %s found and %s.",
                    best.name(),
                    best.measureName(),
                    best.r(),
                    best.hits(),
                    Words.count(best.trueHubs().length, "true hub"),
                    Words.count(best.falseAlarms(), "false alarm")))
        .orElse(
            "No parcellation recovers the three patches through leakage. Do not read degree as"
                + " evidence of a hub there.");
  }

  private String onTheBest() {
    int measure = betterMeasure();
    List<MeanInterval> areas = results.means(REAL, measure, StarMetric.AUPRC);
    int best = highest(areas);
    List<PairedContrast> contrasts = results.contrasts(REAL, measure, StarMetric.AUPRC);
    List<Integer> level = PairedContrast.rivals(contrasts, best);
    List<Integer> ahead =
        level.stream()
            .filter(other -> !PairedContrast.rivals(contrasts, other).contains(best))
            .toList();
    String doubt = "";
    if (!ahead.isEmpty()) {
      doubt =
          " It owes that to a few networks: the paired test, which goes by ranks, puts it behind "
              + names(ahead)
              + ".";
    } else if (!level.isEmpty()) {
      doubt = " The paired test does not put it ahead of " + names(level) + ".";
    }
    return Words.format(
        "For links at unknown places, %s with %s has the largest mean area, %s, where a guess has a"
            + " precision of %s.%s",
        results.names().get(best),
        StarEpochs.MEASURES.get(measure),
        areas.get(best).described(StarMetric.AUPRC.decimals),
        Cell.of(results.chance(), StarMetric.AUPRC.decimals).text(),
        doubt);
  }

  private String names(List<Integer> parcellations) {
    return String.join(", ", parcellations.stream().map(results.names()::get).toList());
  }

  /** The parcellation and the measure with the least mean error. */
  private HubRecovery bestLocator() {
    return Collections.min(results.recoveries(), Comparator.comparingDouble(this::error));
  }

  private double error(HubRecovery one) {
    return results
        .means(REAL, one.measure(), StarMetric.LOCALISATION_ERROR)
        .get(results.names().indexOf(one.name()))
        .mean();
  }

  private String onLocating() {
    HubRecovery best = bestLocator();
    return Words.format(
        "A hub at an unknown place is located best by %s with %s. Even so, the strongest parcel"
            + " lies %.0f mm from it on average: allow for that when you name one.",
        best.name(), best.measureName(), error(best));
  }

  /** The parcels that an algorithm started from, or else the first, which is an atlas if any is. */
  private int baseline(int adapted) {
    List<NamedParcellation> all = results.parcellations();
    NamedParcellation own = all.get(adapted);
    boolean optimised = own.algorithm().equals(Optional.of(Algorithm.OPTIMISED));
    return IntStream.range(0, adapted)
        .filter(
            i ->
                optimised
                    ? all.get(i).algorithm().equals(Optional.of(Algorithm.RG))
                    : own.start().equals(Optional.of(all.get(i).name())))
        .findFirst()
        .orElse(0);
  }

  private String onAdapting(int adapted) {
    int baseline = baseline(adapted);
    int measure = betterMeasure();
    HubRecovery locator = bestLocator();
    BiFunction<StarMetric, Integer, String> verdict =
        (metric, by) ->
            results.contrasts(REAL, by, metric).stream()
                .filter(one -> one.first() == adapted && one.second() == baseline)
                .map(one -> List.of("worse", "no different", "better").get(1 + metric.favour(one)))
                .findFirst()
                .orElseThrow();
    return Words.format(
        "%s covers %.0f%% of the links and has a distinguishability of %.2f, where %s has %.0f%%"
            + " and %.2f. The paired test finds it %s in area and %s when edges are counted (by"
            + " %s), and %s at locating the hub (by %s).",
        results.names().get(adapted),
        100 * results.covered(adapted),
        results.indices().get(adapted).distinguishability(),
        results.names().get(baseline),
        100 * results.covered(baseline),
        results.indices().get(baseline).distinguishability(),
        verdict.apply(StarMetric.AUPRC, measure),
        verdict.apply(StarMetric.AUPRC_BY_EDGE, measure),
        StarEpochs.MEASURES.get(measure),
        verdict.apply(StarMetric.LOCALISATION_ERROR, locator.measure()),
        locator.measureName());
  }

  private int betterMeasure() {
    return highest(
        IntStream.range(0, StarEpochs.MEASURES.size())
            .mapToObj(measure -> results.means(REAL, measure, StarMetric.AUPRC))
            .map(areas -> areas.get(highest(areas)))
            .toList());
  }

  private static int highest(List<MeanInterval> means) {
    return means.indexOf(Collections.max(means, Comparator.comparingDouble(MeanInterval::mean)));
  }
}
