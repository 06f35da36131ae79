package crosstalk.recording.cleaning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Electrodes that are bridged to each other, directly or through others. */
final class BridgedElectrodes<T> {
  /** From each electrode to the one that stands for its pool. */
  private final Map<T, T> poolOf = new LinkedHashMap<>();

  void join(T one, T other) {
    T kept = poolOf.computeIfAbsent(one, own -> own);
    T merged = poolOf.computeIfAbsent(other, own -> own);
    poolOf.replaceAll((electrode, pool) -> pool.equals(merged) ? kept : pool);
  }

  /** Each pool's electrodes, in the order in which they were first joined. */
  List<List<T>> all() {
    Map<T, List<T>> pools = new LinkedHashMap<>();
    poolOf.forEach((own, pool) -> pools.computeIfAbsent(pool, key -> new ArrayList<>()).add(own));
    return List.copyOf(pools.values());
  }
}
