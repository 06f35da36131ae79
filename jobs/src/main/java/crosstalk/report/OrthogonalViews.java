package crosstalk.report;

import crosstalk.anatomy.Both;
import crosstalk.fault.Words;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.geometry.euclidean.twod.hull.MonotoneChain;

/**
 * A brain from the left, from above and from behind, with places and arrows that show through it.
 */
public final class OrthogonalViews {
  private static final int SIDE = 300;
  private static final int FOOT = 18;
  private static final List<String> CAPTIONS =
      List.of("from the left", "from above", "from behind");

  /** Each turns a point into its coordinates towards the viewer, to the right, and upwards. */
  private static final List<UnaryOperator<Vector3D>> TURNS =
      List.of(
          p -> new Vector3D(-p.getX(), -p.getY(), p.getZ()),
          p -> new Vector3D(p.getZ(), p.getX(), p.getY()),
          p -> new Vector3D(-p.getY(), p.getX(), p.getZ()));

  private final List<Vector3D> centres = new ArrayList<>();
  private final List<Consumer<Drawing>> grounds = new ArrayList<>();
  private final double zoom;

  /**
   * From one place to another, in millimetres.
   *
   * @param weight from 0 to 1
   */
  public record Arrow(
      Vector3D from,
      double fromRadius,
      Vector3D to,
      double toRadius,
      int colour,
      double weight,
      boolean dashed) {}

  private OrthogonalViews(Points points) {
    zoom = 0.94 * SIDE / points.extent();
    TURNS.forEach(turn -> centres.add(turn.apply(points.middle())));
  }

  /** On two hemispheres' surfaces. */
  public static OrthogonalViews of(Both<Mesh> surfaces) {
    Points points = surfaces.left().points().followedBy(surfaces.right().points());
    int before = surfaces.left().vertexCount();
    IntStream left = Arrays.stream(surfaces.left().triangles());
    IntStream right = Arrays.stream(surfaces.right().triangles()).map(corner -> corner + before);
    Mesh both = new Mesh(points, IntStream.concat(left, right).toArray());
    OrthogonalViews views = new OrthogonalViews(points);
    views.grounds.addAll(
        IntStream.range(0, TURNS.size())
            .parallel()
            .mapToObj(view -> views.shaded(view, both.map(TURNS.get(view))))
            .toList());
    return views;
  }

  /** On the outline of some points. */
  public static OrthogonalViews around(Points points) {
    OrthogonalViews views = new OrthogonalViews(points);
    for (int v = 0; v < TURNS.size(); v++) {
      int view = v;
      List<Vector2D> seen = points.stream().map(point -> views.at(view, point)).toList();
      StringJoiner outline = new StringJoiner("L", "M", "z");
      new MonotoneChain().findHullVertices(seen).forEach(corner -> outline.add(words(corner)));
      views.grounds.add(drawing -> drawing.fill(outline.toString(), 0xe6e6e6, 1));
    }
    return views;
  }

  /** Later arrows lie on top. */
  public Figure figure(List<Arrow> arrows, String caption) {
    Drawing drawing = new Drawing(TURNS.size() * SIDE, SIDE + FOOT);
    for (int view = 0; view < TURNS.size(); view++) {
      grounds.get(view).accept(drawing);
      drawing.text(CAPTIONS.get(view), (view + 0.5) * SIDE, SIDE + FOOT / 2.0, 11, "middle", 0);
    }
    for (Arrow arrow : arrows) {
      IntStream.range(0, TURNS.size()).forEach(view -> draw(drawing, view, arrow));
    }
    return drawing.figure(caption);
  }

  private void draw(Drawing drawing, int view, Arrow arrow) {
    Vector2D from = at(view, arrow.from);
    Vector2D to = at(view, arrow.to);
    double width = 0.7 + 2.6 * arrow.weight;
    double opacity = 0.35 + 0.65 * arrow.weight;
    if (arrow.fromRadius + arrow.toRadius > 0) {
      drawing.fill(
          Drawing.circle(from.getX(), from.getY(), zoom * arrow.fromRadius), arrow.colour, 0.2);
      drawing.fill(Drawing.circle(to.getX(), to.getY(), zoom * arrow.toRadius), arrow.colour, 0.2);
    }
    Vector2D along = from.distance(to) > 0 ? to.subtract(from).normalize() : Vector2D.PLUS_I;
    Vector2D base = to.subtract(3 + 2.5 * width, along);
    Vector2D across = new Vector2D(-along.getY(), along.getX()).scalarMultiply(1.5 + width);
    drawing.path("M" + words(from) + "L" + words(base), arrow.colour, width, opacity, arrow.dashed);
    drawing.fill(
        "M" + words(to) + "L" + words(base.add(across)) + "L" + words(base.subtract(across)) + "z",
        arrow.colour,
        opacity);
  }

  private Consumer<Drawing> shaded(int view, Mesh turned) {
    double longest = Math.max(length(turned.points(), 1), length(turned.points(), 2));
    SurfaceView surface =
        new SurfaceView(turned, 1, (int) Math.round(zoom * longest) + 2 * SurfaceView.BORDER);
    String picture = surface.pale();
    double width = zoom * longest + 2 * SurfaceView.BORDER;
    double x = (view + 0.5) * SIDE - zoom * length(turned.points(), 1) / 2 - SurfaceView.BORDER;
    double y = SIDE / 2.0 - zoom * length(turned.points(), 2) / 2 - SurfaceView.BORDER;
    return drawing -> drawing.image(picture, x, y, width, width * surface.aspect());
  }

  private Vector2D at(int view, Vector3D point) {
    Vector3D seen = TURNS.get(view).apply(point).subtract(centres.get(view));
    return new Vector2D((view + 0.5) * SIDE + zoom * seen.getY(), SIDE / 2.0 - zoom * seen.getZ());
  }

  private static double length(Points points, int axis) {
    return points.range(axis).getMax() - points.range(axis).getMin();
  }

  private static String words(Vector2D point) {
    return Words.format("%.1f %.1f", point.getX(), point.getY());
  }
}
