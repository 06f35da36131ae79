package crosstalk.simulation.regularisation.science;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The networks whose nodes are simulated and measured.
 *
 * @param origin where the nodes came from, to follow "The nodes lie"
 */
public record RestingNetworks(List<Network> networks, String origin) {
  /** In metres; the geometric correction takes no nearer pair. */
  private static final double NEAREST = 0.015;

  /** A vertex of the template grid, and its place on the white surface, in millimetres. */
  public record Node(String name, int vertex, double x, double y, double z) {
    Vector3D position() {
      return new Vector3D(x, y, z);
    }
  }

  /** Nodes that are simulated together. */
  public record Network(String name, List<Node> nodes) {
    boolean hasMeasurablePair() {
      List<Vector3D> places = nodes.stream().map(Node::position).toList();
      return places.stream()
          .anyMatch(a -> places.stream().anyMatch(b -> a.distance(b) >= 1e3 * NEAREST));
    }

    /** Takes a subject's nearest source to each grid vertex. */
    public int[] sources(int[] nearest) {
      return nodes.stream().mapToInt(node -> nearest[node.vertex]).toArray();
    }
  }

  public List<String> names() {
    return networks.stream().map(Network::name).toList();
  }

  public Network named(String name) {
    return networks.get(names().indexOf(name));
  }
}
