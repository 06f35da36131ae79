package crosstalk.simulation.regularisation.science;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Puts the networks' nodes on the template. */
public final class NodePlacement {
  /** A network of the paper, with Schaefer's word for it and its nodes in one hemisphere. */
  private record Usual(String label, String inSchaefer, int count) {}

  private static final List<Usual> USUAL =
      List.of(
          new Usual("visual", "_Vis", 3),
          new Usual("motor", "_SomMot", 4),
          new Usual("dorsal-attention", "_DorsAttn", 7));

  /** Rough, model-labelled places on the right of a brain in MNI space, in millimetres. */
  private static final String LANDMARKS =
      """
      visual calcarine 10 -80 8
      visual lateral-occipital 30 -88 10
      visual fusiform 28 -68 -12
      motor hand 38 -22 55
      motor face 54 -8 30
      motor supplementary 7 -12 56
      motor operculum 44 -22 18
      dorsal-attention frontal-eye-field 27 -4 52
      dorsal-attention ventral-precentral 48 6 28
      dorsal-attention anterior-intraparietal 44 -34 44
      dorsal-attention posterior-intraparietal 28 -56 48
      dorsal-attention ventral-intraparietal 28 -74 30
      dorsal-attention superior-parietal 12 -54 62
      dorsal-attention middle-temporal 48 -64 -2
      """;

  /** The opposite corners of the box around that brain. */
  private static final Points BRAIN = new Points(new double[] {-66, -103, -44, 66, 66, 76});

  /** In millimetres. */
  private static final double FURTHEST = 20;

  private final Template template;

  private final Points white;
  private final KdTree tree;

  /** A line of a user's table, in millimetres. */
  public record Given(int line, String network, String name, Vector3D position) {}

  /** Takes the template's white surfaces. */
  public NodePlacement(Template template, Both<Mesh> surfaces) {
    this.template = template;
    Both<Points> sides = surfaces.map(mesh -> mesh.points().first(template.grid().half()));
    white = sides.left().followedBy(sides.right());
    tree = new KdTree(white);
  }

  /** In the template's Schaefer atlas of the fewest parcels, or without one at landmarks. */
  public RestingNetworks usual(List<String> atlasNames, Function<String, Atlas> read) {
    return atlasNames.stream()
        .filter(name -> name.matches("(?i).*schaefer.*"))
        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        .map(name -> inAtlas(name, read.apply(name)))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseGet(this::atLandmarks);
  }

  /** At the vertices nearest to a table's coordinates. */
  public RestingNetworks from(String file, List<Given> given) {
    Map<String, List<RestingNetworks.Node>> networks = new LinkedHashMap<>();
    for (Given entry : given) {
      RestingNetworks.Node node = node(entry.name(), tree.nearest(entry.position()));
      double distance = node.position().distance(entry.position());
      if (!(distance <= FURTHEST)) {
        throw InputException.in(
            file,
            Words.format(
                "has a node on line %d that lies %s mm from the cortex of %s",
                entry.line(), Words.number(distance), template.name()),
            "Give millimetres on the template's white surface; for fsaverage those are MNI"
                + " coordinates.");
      }
      networks.computeIfAbsent(entry.network(), name -> new ArrayList<>()).add(node);
    }
    List<RestingNetworks.Network> all = new ArrayList<>();
    networks.forEach((name, nodes) -> all.add(new RestingNetworks.Network(name, nodes)));
    for (RestingNetworks.Network network : all) {
      if (!network.hasMeasurablePair()) {
        throw InputException.in(
            file,
            "has no two nodes of " + Words.quote(network.name()) + " that lie 15 mm apart",
            "Give each network two nodes or more, in millimetres.");
      }
    }
    return new RestingNetworks(
        all, "at the coordinates in " + file.substring(file.lastIndexOf('/') + 1));
  }

  /** Empty if the atlas has too few parcels in some network. */
  private Optional<RestingNetworks> inAtlas(String name, Atlas atlas) {
    List<RestingNetworks.Network> networks = new ArrayList<>();
    for (Usual usual : USUAL) {
      List<RestingNetworks.Node> nodes = new ArrayList<>();
      for (Hemisphere side : Hemisphere.values()) {
        atlas.parcels().stream()
            .filter(parcel -> parcel.side() == side && parcel.name().contains(usual.inSchaefer))
            .sorted(Comparator.comparingInt(parcel -> -parcel.size()))
            .limit(usual.count)
            .forEachOrdered(parcel -> nodes.add(node(parcel.name(), centre(parcel))));
      }
      if (nodes.size() < 2 * usual.count) {
        return Optional.empty();
      }
      networks.add(new RestingNetworks.Network(usual.label, nodes));
    }
    String origin = "at the centres of each network's largest parcels in " + name;
    return Optional.of(new RestingNetworks(networks, origin));
  }

  private int centre(Parcel parcel) {
    Points directions = template.onSphere(parcel.vertices());
    return parcel.vertices()[new KdTree(directions).nearest(directions.mean())];
  }

  private RestingNetworks atLandmarks() {
    List<RestingNetworks.Network> networks = new ArrayList<>();
    for (Usual usual : USUAL) {
      List<RestingNetworks.Node> nodes = new ArrayList<>();
      for (Hemisphere side : Hemisphere.values()) {
        LANDMARKS
            .lines()
            .filter(line -> line.startsWith(usual.label))
            .forEach(line -> nodes.add(landmark(line.split(" ", -1), side)));
      }
      networks.add(new RestingNetworks.Network(usual.label, nodes));
    }
    return new RestingNetworks(
        networks,
        "at landmarks that are typical of each network, since the template has no Schaefer atlas");
  }

  /** The landmark keeps its relative position when the box is scaled to the template's brain. */
  private RestingNetworks.Node landmark(String[] row, Hemisphere side) {
    double[] place = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double given =
          Double.parseDouble(row[2 + axis]) * (axis == 0 && side == Hemisphere.LEFT ? -1 : 1);
      double share =
          (given - BRAIN.coordinate(0, axis))
              / (BRAIN.coordinate(1, axis) - BRAIN.coordinate(0, axis));
      DoubleSummaryStatistics range = white.range(axis);
      place[axis] = range.getMin() + share * (range.getMax() - range.getMin());
    }
    return node(row[1] + "-" + side.tag(), tree.nearest(new Vector3D(place)));
  }

  private RestingNetworks.Node node(String name, int vertex) {
    Vector3D at = white.get(vertex);
    return new RestingNetworks.Node(name, vertex, at.getX(), at.getY(), at.getZ());
  }
}
