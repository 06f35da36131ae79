package crosstalk.report;

import crosstalk.anatomy.Annotation;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.workstore.MemoryCache;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A mesh seen from one side: which triangle lies under each pixel, where in it, and how it is lit.
 */
final class SurfaceView {

  /** The picture's pixels around the mesh. */
  static final int BORDER = 4;

  private static final int MARGIN = BORDER * Raster.FINE;
  private static final int NOTHING = -1;
  private static final int PAPER = 0xffffff;
  private static final double OUTLINE = 0.55;

  /** Each step of a study draws on the same template. */
  private static final MemoryCache DRAWN = new MemoryCache(Runtime.getRuntime().maxMemory() / 32);

  private final int[] corners;
  private final int width;
  private final int height;
  private final int[] triangleAt;
  private final float[] weights;
  private final float[] light;

  /** Looks along the x axis, from the right of the head if {@code towards} is 1, the left if -1. */
  SurfaceView(Mesh mesh, int towards, int pixels) {
    width = pixels * Raster.FINE;
    corners = mesh.triangles();
    Points seen =
        mesh.points().map(p -> new Vector3D(towards * p.getY(), -p.getZ(), towards * p.getX()));
    DoubleSummaryStatistics across = seen.range(0);
    DoubleSummaryStatistics down = seen.range(1);
    double tall = down.getMax() - down.getMin();
    double longest = Math.max(across.getMax() - across.getMin(), tall);
    double zoom = (width - 2 * MARGIN) / Math.max(1e-9, longest);
    height = Raster.FINE * (int) Math.ceil((tall * zoom + 2 * MARGIN) / Raster.FINE);
    Points screen =
        seen.map(
            p ->
                new Vector3D(
                    MARGIN + zoom * (p.getX() - across.getMin()),
                    MARGIN + zoom * (p.getY() - down.getMin()),
                    p.getZ()));
    triangleAt = new int[width * height];
    Arrays.fill(triangleAt, NOTHING);
    weights = new float[3 * triangleAt.length];
    float[] depth = new float[triangleAt.length];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      draw(screen, triangle, depth);
    }
    Points normals = mesh.normals();
    Vector3D lamp = new Vector3D(towards, 0, 0.35).normalize();
    double[] lit =
        IntStream.range(0, normals.size())
            .mapToDouble(v -> 0.5 + 0.5 * Math.abs(normals.get(v).dotProduct(lamp)))
            .toArray();
    light = new float[triangleAt.length];
    for (int pixel = 0; pixel < light.length; pixel++) {
      light[pixel] = triangleAt[pixel] == NOTHING ? 1 : (float) blend(pixel, lit);
    }
  }

  /** Such a view of a mesh that is drawn often. */
  static SurfaceView shared(Mesh mesh, int towards, int pixels) {
    return DRAWN.get(
        SurfaceView.class,
        List.of(
            DoubleBuffer.wrap(mesh.points().xyz()),
            IntBuffer.wrap(mesh.triangles()),
            towards,
            pixels),
        () -> new SurfaceView(mesh, towards, pixels),
        view -> 5L * Float.BYTES * view.light.length);
  }

  /** Regions with dark borders. Where a vertex's label is negative, the ground's colour shows. */
  String regions(int[] labels, IntUnaryOperator colourOfLabel, double[] curvature) {
    int[] shown = new int[triangleAt.length];
    Arrays.setAll(
        shown,
        pixel -> triangleAt[pixel] == NOTHING ? Annotation.UNLABELLED : label(pixel, labels));
    return shaded(
        pixel -> {
          boolean border =
              pixel + width < shown.length
                  && (shown[pixel] != shown[pixel + 1] || shown[pixel] != shown[pixel + width]);
          int colour =
              shown[pixel] >= 0
                  ? colourOfLabel.applyAsInt(shown[pixel])
                  : blend(pixel, curvature) > 0 ? 0xc4c4c4 : 0xe6e6e6;
          return border ? Raster.dim(colour, OUTLINE) : colour;
        });
  }

  /** A smooth map, with a value from 0 to 1 at each vertex. */
  String map(double[] values, ColourScale scale) {
    return shaded(pixel -> scale.colour(blend(pixel, values)));
  }

  /** The shape alone, to draw over. */
  String pale() {
    return picture(pixel -> Raster.dim(PAPER, 0.45 + 0.5 * light[pixel]));
  }

  /** The picture's height over its width. */
  double aspect() {
    return (double) height / width;
  }

  private String shaded(IntUnaryOperator colours) {
    return picture(pixel -> Raster.dim(colours.applyAsInt(pixel), light[pixel]));
  }

  private String picture(IntUnaryOperator colours) {
    return Raster.png(
        width, height, at -> triangleAt[at] == NOTHING ? PAPER : colours.applyAsInt(at));
  }

  private double blend(int pixel, double[] values) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      sum += weights[3 * pixel + k] * values[corners[3 * triangleAt[pixel] + k]];
    }
    return sum;
  }

  /** The label whose corners weigh most at this pixel. */
  private int label(int pixel, int[] labels) {
    int first = 3 * triangleAt[pixel];
    int a = labels[corners[first]];
    int b = labels[corners[first + 1]];
    int c = labels[corners[first + 2]];
    if (a == b && b == c) {
      return a;
    }
    double ofA = weight(pixel, labels, a);
    double ofB = weight(pixel, labels, b);
    double ofC = weight(pixel, labels, c);
    return ofA >= Math.max(ofB, ofC) ? a : ofB >= ofC ? b : c;
  }

  private double weight(int pixel, int[] labels, int label) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      sum += labels[corners[3 * triangleAt[pixel] + k]] == label ? weights[3 * pixel + k] : 0;
    }
    return sum;
  }

  private void draw(Points screen, int triangle, float[] depth) {
    Raster.Brush brush =
        (pixel, z, a, b, c) -> {
          if (triangleAt[pixel] == NOTHING || (float) z > depth[pixel]) {
            triangleAt[pixel] = triangle;
            depth[pixel] = (float) z;
            weights[3 * pixel] = (float) a;
            weights[3 * pixel + 1] = (float) b;
            weights[3 * pixel + 2] = (float) c;
          }
        };
    Raster.fill(screen, corners, triangle, width, height, brush);
  }
}
