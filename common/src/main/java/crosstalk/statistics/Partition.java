package crosstalk.statistics;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/** Divides a list into the items that share a key. */
public final class Partition {
  private Partition() {}

  /** The parts are in the order of their first items, and each keeps the list's order. */
  public static <T> List<List<T>> by(List<T> items, Function<? super T, ?> key) {
    return List.copyOf(
        items.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values());
  }
}
