package crosstalk.simulation.hubs;

import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarMetric;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which parcellation does best with leakage; {@code advice.jte} has the words. */
record HubAdvice(HubResults results) {
  private static final LeakageScenario LEAKAGE = LeakageScenario.LEAKAGE;

  /** About half the paper's ratio at the sensors. */
  private static final double FAINT = 2;

  /** A parcellation that an algorithm made, and the one to judge it against, by their places. */
  record Adaptation(int adapted, int baseline) {}

  boolean patchesAreFaint() {
    return results.sensorSnr().mean() < FAINT;
  }

  /** The highest R on the paper's network, if any is positive. */
  Optional<HubRecovery> bestOnPatches() {
    return withLeakage().stream()
        .filter(one -> one.r() > 0)
        .max(Comparator.comparingDouble(HubRecovery::r));
  }

  /** The largest mean area under the precision-recall curve. */
  HubRecovery bestFinder() {
    return Collections.max(results.recoveries(LEAKAGE), byMean(StarMetric.AUPRC));
  }

  /** The least mean error in the hub's place. */
  HubRecovery bestLocator() {
    return Collections.min(withLeakage(), byMean(StarMetric.LOCALISATION_ERROR));
  }

  /**
   * The parcellations that the paired test of areas sets against the best finder in this way.
   *
   * @param verdict 1 for those that it finds higher, 0 for those that it cannot tell apart
   */
  List<String> againstBestFinder(int verdict) {
    HubRecovery finder = bestFinder();
    int best = results.names().indexOf(finder.name());
    return results.contrasts(LEAKAGE, finder.measure(), StarMetric.AUPRC).stream()
        .filter(one -> one.first() == best || one.second() == best)
        .filter(one -> one.verdict() == (one.second() == best ? verdict : -verdict))
        .map(one -> results.names().get(one.first() == best ? one.second() : one.first()))
        .toList();
  }

  List<Adaptation> adaptations() {
    return IntStream.range(1, results.parcellations().size())
        .filter(i -> parcellation(i).algorithm().isPresent())
        .mapToObj(i -> new Adaptation(i, baseline(i)))
        .toList();
  }

  /** The paired test of the adapted parcellation against its baseline. */
  String comparative(Adaptation pair, StarMetric metric, int measure) {
    return results.contrasts(LEAKAGE, measure, metric).stream()
        .filter(one -> one.first() == pair.adapted && one.second() == pair.baseline)
        .map(one -> List.of("worse", "no different", "better").get(1 + metric.favour(one)))
        .findFirst()
        .orElseThrow();
  }

  /** The parcels that an algorithm started from, or else the first, which is an atlas if any is. */
  private int baseline(int adapted) {
    NamedParcellation own = parcellation(adapted);
    IntPredicate isStart =
        own.algorithm().equals(Optional.of(Algorithm.OPTIMISED))
            ? i -> parcellation(i).algorithm().equals(Optional.of(Algorithm.RG))
            : i -> own.start().equals(Optional.of(parcellation(i).name()));
    return IntStream.range(0, adapted).filter(isStart).findFirst().orElse(0);
  }

  private NamedParcellation parcellation(int place) {
    return results.parcellations().get(place).parcellation();
  }

  private List<HubRecovery> withLeakage() {
    return results.recoveries(List.of(LEAKAGE));
  }

  private static Comparator<HubRecovery> byMean(StarMetric metric) {
    return Comparator.comparingDouble(one -> one.mean(metric).mean());
  }
}
