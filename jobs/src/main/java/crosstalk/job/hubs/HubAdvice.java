package crosstalk.job.hubs;

import crosstalk.fault.Words;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.LeakageScenario;
import crosstalk.simulation.StarEpochs;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the results with leakage mean for the cohort. */
record HubAdvice(HubResults results) {
  private static final LeakageScenario REAL = LeakageScenario.LEAKAGE;

  Report.Section section() {
    List<String> advice = new ArrayList<>(List.of(onThePapersNetwork()));
    if (results.networks() > 0) {
      advice.add(onTheBest());
      advice.add(onLocating());
      for (int i = 0; i < results.parcellations().size(); i++) {
        if (results.parcellations().get(i).algorithm().isPresent()) {
          onAdapting(i).ifPresent(advice::add);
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
    List<String> level =
        PairedContrast.rivals(results.contrasts(REAL, measure, StarMetric.AUPRC), best).stream()
            .map(results.names()::get)
            .toList();
    return Words.format(
        "For links at unknown places, %s with %s has the largest mean area, %s%s. A guess has a"
            + " precision of %s.",
        results.names().get(best),
        StarEpochs.MEASURES.get(measure),
        areas.get(best).described(StarMetric.AUPRC.decimals),
        level.isEmpty()
            ? ""
            : ", though the paired test does not put it ahead of " + String.join(", ", level),
        Words.number(results.chance()));
  }

  private String onLocating() {
    ToDoubleFunction<HubRecovery> error =
        one ->
            results
                .means(REAL, one.measure(), StarMetric.LOCALISATION_ERROR)
                .get(results.names().indexOf(one.name()))
                .mean();
    HubRecovery best =
        results.recoveries().stream().min(Comparator.comparingDouble(error)).orElseThrow();
    return Words.format(
        "A hub at an unknown place is located best by %s with %s. Even so, the strongest parcel"
            + " lies %.0f mm from it on average: allow for that when you name one.",
        best.name(), best.measureName(), error.applyAsDouble(best));
  }

  /** Against the atlas that the parcels came from, or else the first. */
  private Optional<String> onAdapting(int adapted) {
    int atlas =
        results.parcellations().get(adapted).start().map(results.names()::indexOf).orElse(0);
    if (results.parcellations().get(atlas).algorithm().isPresent()) {
      return Optional.empty();
    }
    int measure = betterMeasure();
    Function<StarMetric, String> verdict =
        metric ->
            results.contrasts(REAL, measure, metric).stream()
                .filter(one -> one.first() == adapted && one.second() == atlas)
                .map(one -> List.of("worse", "no different", "better").get(1 + metric.favour(one)))
                .findFirst()
                .orElseThrow();
    return Optional.of(
        Words.format(
            "%s covers %.0f%% of the links. Beside %s, by %s and the paired test, it is %s in"
                + " area, %s when edges are counted, and %s at locating the hub.",
            results.names().get(adapted),
            100 * results.covered(adapted),
            results.names().get(atlas),
            StarEpochs.MEASURES.get(measure),
            verdict.apply(StarMetric.AUPRC),
            verdict.apply(StarMetric.AUPRC_BY_EDGE),
            verdict.apply(StarMetric.LOCALISATION_ERROR)));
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
