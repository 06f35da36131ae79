package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** The running sums of several measures for one pairing. The measures share what sums they can. */
public final class MeasureSums {
  private final Measure.Pairing pairing;
  private final Map<Measure, Measure.Accumulator> accumulators = new LinkedHashMap<>();
  private final Map<Measure, Supplier<Matrix>> results = new HashMap<>();

  public MeasureSums(List<Measure> measures, Measure.Pairing pairing) {
    this.pairing = pairing;
    for (Measure measure : measures) {
      Optional<Supplier<Matrix>> shared =
          accumulators.values().stream()
              .flatMap(sums -> measure.readFrom(sums).stream())
              .findFirst();
      results.put(measure, shared.orElseGet(() -> start(measure)::result));
    }
  }

  private Measure.Accumulator start(Measure measure) {
    return accumulators.computeIfAbsent(measure, own -> own.start(pairing));
  }

  public Measure.Pairing pairing() {
    return pairing;
  }

  public void add(Signals seeds, Signals targets) {
    accumulators.values().forEach(sums -> sums.add(seeds, targets));
  }

  /** A row per seed, a column per target. */
  public Matrix result(Measure measure) {
    return Objects.requireNonNull(results.get(measure)).get();
  }

  /** A measure's values among the signals of the epoch that was added last, in that epoch alone. */
  public Matrix inLastEpoch(Measure measure, Signals epoch) {
    if (accumulators.get(measure) instanceof EpochMean mean) {
      return mean.lastEpoch();
    }
    Measure.Accumulator alone = measure.start(pairing);
    alone.add(epoch, epoch);
    return alone.result();
  }
}
