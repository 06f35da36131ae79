package crosstalk.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row of {@code kinds.tsv}: the entries of one kind that one call stores.
 *
 * @param versions 1 for a kind that was never raised
 * @param keys a fingerprint that changes when the entries' keys do
 * @param sums one for each field, in the order of their names
 */
record KindDigest(String call, String kind, String versions, String keys, List<Double> sums) {
  static final String HEADER = "call\tkind\tversions\tkeys\tsums";

  /** Relative to a sum. */
  private static final double ROUNDING = 1e-4;

  static KindDigest parse(Map<String, String> row) {
    return new KindDigest(
        row.get("call"),
        row.get("kind"),
        row.get("versions"),
        row.get("keys"),
        Stream.of(row.get("sums").split(" ")).map(Double::valueOf).toList());
  }

  /**
   * Adds up each field's values with random weights, so that their order counts. No term is
   * negative, so nothing cancels, and rounding stays small beside the sum.
   */
  static List<Double> sums(List<StoredEntry> entries) {
    Map<String, Double> sums = new TreeMap<>();
    for (StoredEntry entry : entries) {
      entry
          .fields(entry.schema())
          .orElseThrow()
          .forEach(
              (field, values) -> {
                SplittableRandom weights = new SplittableRandom(0);
                double sum = values.stream().mapToDouble(v -> weights.nextDouble() * size(v)).sum();
                sums.merge(field.replace(" (length)", "#"), sum, Double::sum);
              });
    }
    return List.copyOf(sums.values());
  }

  /** A name counts by its hash. Sentences and paths do not count. */
  private static double size(Object value) {
    if (value instanceof Double number) {
      return !Double.isFinite(number) ? 1 : number < 0 ? -number / 2 : number;
    }
    return value.toString().matches("[^ /]*") ? Math.floorMod(value.hashCode(), 1000) : 0;
  }

  String name() {
    return kind + " of " + call;
  }

  boolean hasKeysOf(KindDigest other) {
    return versions.equals(other.versions) && keys.equals(other.keys);
  }

  boolean hasNumbersOf(KindDigest other) {
    return sums.size() == other.sums.size()
        && IntStream.range(0, sums.size())
            .allMatch(i -> Math.abs(sums.get(i) - other.sums.get(i)) <= ROUNDING * sums.get(i));
  }

  String line() {
    return String.join(
        "\t",
        call,
        kind,
        versions,
        keys,
        sums.stream()
            .map(sum -> sum == 0 ? "0" : String.format(Locale.ROOT, "%.6g", sum))
            .collect(joining(" ")));
  }
}
