package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.recording.cleaning.BadChannels.Fault;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Frequent eye movements make the sensors beside the eyes look bad. Those sensors are judged again,
 * with the eyes' activity regressed out.
 */
final class EyeFaults {
  private EyeFaults() {}

  /** The faults that the eyes do not explain. */
  static List<Fault> without(
      List<Fault> faults, FilteredCopy copy, Set<String> known, Thresholds thresholds) {
    if (faults.stream().noneMatch(fault -> couldBeTheEyes(fault, copy.roles()))) {
      return faults;
    }
    Set<String> bad = new HashSet<>(known);
    faults.forEach(fault -> bad.add(fault.channel()));
    GoodChannels good = new GoodChannels(copy, bad);
    ConcatenatedSignals pooled = new ConcatenatedSignals(thresholds, 1);
    pooled.add(good);
    List<Projection> removed = Eyes.find(good, pooled, List.of(), thresholds).projections();
    if (removed.isEmpty()) {
      return faults;
    }
    Matrix mixing = regression(good, removed.get(0));
    List<FilteredBlock> still = copy.sample().stream().map(block -> block.mixed(mixing)).toList();
    Set<String> again =
        BadChannels.find(copy, still, known, thresholds).faults().stream()
            .map(Fault::channel)
            .collect(Collectors.toSet());
    return faults.stream()
        .filter(fault -> again.contains(fault.channel()) || !couldBeTheEyes(fault, copy.roles()))
        .toList();
  }

  private static boolean couldBeTheEyes(Fault fault, ChannelRoles roles) {
    int row = roles.names().indexOf(fault.channel());
    SensorType type = roles.sensors().get(row).type().orElseThrow();
    int[] rows = roles.rows(type, Set.of());
    return fault.reason().matches("(spread|unpredictable|erratic).*")
        && new EyeFields(roles, rows, type).isNear(Arrays.binarySearch(rows, row));
  }

  /** Regresses the eyes' time courses, as the good channels show them, out of every row. */
  private static Matrix regression(GoodChannels good, Projection eyes) {
    Matrix own = eyes.background().filters();
    int height = good.roles().channels().length;
    Matrix placed = Matrix.zeros(height, own.columns());
    for (int k = 0; k < own.rows(); k++) {
      placed.setRows(good.roles().names().indexOf(eyes.channels().get(k)), own.rowRange(k, k + 1));
    }
    Matrix filters = good.projector().transposeTimes(placed);
    Matrix products = Matrix.zeros(height, own.columns());
    for (FilteredBlock block : good.copy().sample()) {
      products.add(1, block.samples().timesTranspose(filters.transposeTimes(block.samples())));
    }
    Matrix slopes = products.times(Traces.inverse(filters.transposeTimes(products), 1e-9));
    return Matrix.identity(height).minus(slopes.timesTranspose(filters));
  }
}
