package crosstalk.job.group;

import crosstalk.filesystem.Location;
import crosstalk.group.DirectedNetworks;
import crosstalk.io.BinaryOutput;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.run.engine.Engine;
import crosstalk.statistics.Finite;
import crosstalk.table.QuantityReader;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A cohort's values of a quantity of edges, which tasks have sorted by network into temporary
 * files. Those of a large cohort would fill the driver, so it holds one network at a time.
 */
public final class SortedEdges {
  /** The most values that a task holds, if a part of the table is one subject. */
  private static final int VALUES = 4_000_000;

  private static final int FEWEST_TASKS = 16;

  private final List<Sorted> files;
  private final int edges;
  private final Map<String, Integer> rows = new HashMap<>();
  private Coordinates held = Coordinates.NONE;
  private Matrix values = Matrix.zeros(0, 0);
  private BitSet turned = new BitSet();

  /** A file of big-endian doubles: network by network, each subject's edges in turn. */
  public record Sorted(Location file, List<Coordinates> networks, List<String> subjects) {}

  /** Some parts of the table of edges, and the file to sort them into. */
  public record Order(List<Location> parts, Location file) {}

  /** The subjects are the rows of each network. The folder must last as long as this is used. */
  SortedEdges(
      Engine engine,
      QuantityReader reader,
      QuantityType type,
      List<Location> parts,
      List<String> subjects,
      Location folder) {
    edges = Element.EDGE.count(reader.parcels().size());
    subjects.forEach(subject -> rows.put(subject, rows.size()));
    int networks =
        reader.labels().values().stream().mapToInt(List::size).reduce(1, (a, b) -> a * b);
    int each = Math.min(parts.size() / FEWEST_TASKS, VALUES / (networks * edges));
    List<Order> orders = new ArrayList<>();
    for (Span some : Span.cut(parts.size(), Math.max(1, each))) {
      orders.add(new Order(some.of(parts), folder.resolve(type.name() + "-" + some.from())));
    }
    files = engine.mapFiles("Reading networks", orders, order -> sort(reader, type, order));
  }

  /** All that the table has rows of. */
  Set<String> subjects() {
    return files.stream().flatMap(file -> file.subjects.stream()).collect(Collectors.toSet());
  }

  /** In the table's order. */
  List<Coordinates> networks() {
    return files.stream().flatMap(file -> file.networks.stream()).distinct().toList();
  }

  /** A row for each subject, and a column for each edge, on the quantity's scale. */
  synchronized Matrix network(Coordinates network) {
    if (!network.equals(held)) {
      held = Coordinates.NONE;
      values = Matrix.missing(rows.size(), edges * DirectedNetworks.ways(network));
      files.stream()
          .filter(file -> file.networks.contains(network))
          .forEach(file -> fill(file, network));
      turned = DirectedNetworks.isNet(network) ? DirectedNetworks.orient(values) : new BitSet();
      held = network;
    }
    return values;
  }

  /** The columns of a network of net flows that go from their second parcel to their first. */
  synchronized BitSet turned(Coordinates network) {
    network(network);
    return turned;
  }

  private void fill(Sorted sorted, Coordinates network) {
    long length = (long) Double.BYTES * edges * sorted.subjects.size();
    List<Coordinates> before = sorted.networks.subList(0, sorted.networks.indexOf(network));
    long start = before.stream().mapToInt(DirectedNetworks::ways).sum() * length;
    DoubleBuffer own =
        sorted
            .file
            .read(bytes -> bytes.slice(start, length * DirectedNetworks.ways(network)))
            .asDoubleBuffer();
    int[] places = sorted.subjects.stream().mapToInt(name -> rows.getOrDefault(name, -1)).toArray();
    for (int edge = 0; edge < values.columns(); edge++) {
      for (int subject = 0; subject < places.length; subject++) {
        double value = own.get(subject * values.columns() + edge);
        if (places[subject] >= 0 && !Double.isNaN(value)) {
          values.set(places[subject], edge, value);
        }
      }
    }
  }

  private static Sorted sort(QuantityReader reader, QuantityType type, Order order) {
    List<String> subjects = new ArrayList<>();
    List<Map<Coordinates, double[]>> all = new ArrayList<>();
    for (Location part : order.parts) {
      Map<String, List<Quantity>> found = reader.read(part, List.of(type)).bySubject();
      subjects.addAll(found.keySet());
      found.values().forEach(own -> all.add(DirectedNetworks.forTests(own.get(0))));
    }
    List<Coordinates> networks =
        all.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    int edges = Element.EDGE.count(reader.parcels().size());
    order.file.writeOnce(
        stream -> {
          BinaryOutput out = new BinaryOutput(stream);
          for (Coordinates network : networks) {
            double[] missing = Finite.missing(edges * DirectedNetworks.ways(network));
            for (Map<Coordinates, double[]> own : all) {
              out.doubles(own.getOrDefault(network, missing));
            }
          }
        });
    return new Sorted(order.file, networks, List.copyOf(subjects));
  }
}
