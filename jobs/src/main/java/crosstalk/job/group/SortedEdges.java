package crosstalk.job.group;

import crosstalk.filesystem.Location;
import crosstalk.group.Edges;
import crosstalk.io.BinaryOutput;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.run.engine.Engine;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A cohort's edges, which tasks have sorted by network into passing files. Those of a large cohort
 * would fill the driver, so it holds one network at a time.
 */
public final class SortedEdges {
  /** The most values that a task holds, if a part of the table is one subject. */
  private static final int VALUES = 4_000_000;

  private static final int FEWEST_TASKS = 16;

  private final List<Sorted> files;
  private final int edges;
  private final Map<String, Integer> rows = new HashMap<>();
  private int held = -1;
  private Matrix values = Matrix.zeros(0, 0);

  /** A file of big-endian doubles: network by network, each subject's edges in turn. */
  public record Sorted(Location file, List<String> subjects) {}

  /** Some parts of the table of edges, and the file to sort them into. */
  public record Order(List<Location> parts, Location file) {}

  /** The subjects are the rows of each network. The folder must last as long as this is used. */
  SortedEdges(
      Engine engine, Layout layout, List<Location> parts, List<String> subjects, Location folder) {
    edges = new Edges(layout.parcels().size()).count();
    subjects.forEach(subject -> rows.put(subject, rows.size()));
    int each = Math.min(parts.size() / FEWEST_TASKS, VALUES / (layout.networks() * edges));
    files =
        engine.survey(
            "Reading networks",
            Span.cut(parts.size(), Math.max(1, each)).stream()
                .map(
                    some ->
                        new Order(
                            List.copyOf(some.of(parts)), folder.resolve("networks-" + some.from())))
                .toList(),
            order -> sort(layout, order));
  }

  /** All that the table has rows of. */
  Set<String> subjects() {
    return files.stream().flatMap(file -> file.subjects.stream()).collect(Collectors.toSet());
  }

  /** A row for each subject, and a column for each edge. */
  synchronized Matrix network(int network) {
    if (network != held) {
      held = -1;
      values = Matrix.zeros(rows.size(), edges);
      Arrays.fill(values.data(), Double.NaN);
      files.forEach(file -> fill(file, network));
      held = network;
    }
    return values;
  }

  private void fill(Sorted sorted, int network) {
    long length = (long) Double.BYTES * edges * sorted.subjects.size();
    DoubleBuffer own =
        sorted.file.read(bytes -> bytes.slice(network * length, length)).asDoubleBuffer();
    int[] places = sorted.subjects.stream().mapToInt(name -> rows.getOrDefault(name, -1)).toArray();
    for (int edge = 0; edge < edges; edge++) {
      for (int subject = 0; subject < places.length; subject++) {
        double value = own.get(subject * edges + edge);
        if (places[subject] >= 0 && !Double.isNaN(value)) {
          values.set(places[subject], edge, value);
        }
      }
    }
  }

  private static Sorted sort(Layout layout, Order order) {
    List<String> subjects = new ArrayList<>();
    List<double[]> all = new ArrayList<>();
    for (Location part : order.parts) {
      Map<String, double[]> own = layout.edges(part, "value", List.of("subject"));
      subjects.addAll(own.keySet());
      all.addAll(own.values());
    }
    int edges = new Edges(layout.parcels().size()).count();
    order.file.writeOnce(
        stream -> {
          BinaryOutput out = new BinaryOutput(stream);
          for (Span network : Span.cut(layout.networks() * edges, edges)) {
            for (double[] own : all) {
              out.doubles(Arrays.copyOfRange(own, network.from(), network.to()));
            }
          }
        });
    return new Sorted(order.file, List.copyOf(subjects));
  }
}
