package crosstalk.report;

import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A square picture of things in the head, seen from one side. Each layer lies over the earlier
 * ones, as in an X-ray; within a layer, what is nearer hides what is further.
 */
public final class Scene {

  private static final int SIDE = 380 * Raster.FINE;

  private final Side side;
  private final Vector3D centre;
  private final double zoom;
  private final int[] pixels = new int[SIDE * SIDE];
  private final float[] depth = new float[SIDE * SIDE];

  /** Where the viewer stands. */
  public enum Side {
    LEFT,
    FRONT,
    ABOVE,
    RIGHT;

    public String caption() {
      return this == ABOVE ? "from above" : "from the " + name().toLowerCase(Locale.ROOT);
    }

    /** To the right, upwards and towards the viewer. */
    public Vector3D see(Vector3D p) {
      return switch (this) {
        case LEFT -> new Vector3D(-p.getY(), p.getZ(), -p.getX());
        case RIGHT -> new Vector3D(p.getY(), p.getZ(), p.getX());
        case FRONT -> new Vector3D(-p.getX(), p.getZ(), p.getY());
        case ABOVE -> p;
      };
    }
  }

  /** Shows all of the given points, with a margin. */
  public Scene(Side side, Points all) {
    this.side = side;
    centre = all.middle();
    zoom = 0.93 * SIDE / Math.max(1e-3, all.extent());
    Arrays.fill(pixels, 0xffffff);
    nextLayer();
  }

  public Scene nextLayer() {
    Arrays.fill(depth, Float.NEGATIVE_INFINITY);
    return this;
  }

  /** A shaded surface. */
  public Scene surface(Mesh mesh, int colour) {
    Points screen = mesh.points().map(this::onScreen);
    double[] light =
        mesh.normals().stream()
            .mapToDouble(normal -> 0.7 + 0.3 * Math.abs(side.see(normal).getZ()))
            .toArray();
    int[] corners = mesh.triangles();
    for (int t = 0; t < mesh.triangleCount(); t++) {
      double first = light[corners[3 * t]];
      double second = light[corners[3 * t + 1]];
      double third = light[corners[3 * t + 2]];
      Raster.Brush brush =
          (pixel, z, a, b, c) ->
              put(pixel, z, Raster.dim(colour, a * first + b * second + c * third));
      Raster.fill(screen, corners, t, SIDE, SIDE, brush);
    }
    return this;
  }

  /** Small shaded balls, with a radius in metres. */
  public Scene dots(Points points, double radius, IntUnaryOperator colours) {
    double reach = Math.max(1.5, radius * zoom);
    for (int i = 0; i < points.size(); i++) {
      Vector3D at = onScreen(points.get(i));
      int colour = colours.applyAsInt(i);
      double bottom = Math.min(SIDE - 1, at.getY() + reach);
      double right = Math.min(SIDE - 1, at.getX() + reach);
      for (int y = (int) Math.max(0, at.getY() - reach); y <= bottom; y++) {
        for (int x = (int) Math.max(0, at.getX() - reach); x <= right; x++) {
          double squared = (x - at.getX()) * (x - at.getX()) + (y - at.getY()) * (y - at.getY());
          double bulge = 1 - squared / (reach * reach);
          if (bulge > 0 && at.getZ() + reach * bulge > depth[y * SIDE + x]) {
            put(y * SIDE + x, at.getZ() + reach * bulge, Raster.dim(colour, 0.88 + 0.12 * bulge));
          }
        }
      }
    }
    return this;
  }

  public Figure figure(String caption) {
    return new Figure(Raster.png(SIDE, SIDE, pixel -> pixels[pixel]), caption, List.of());
  }

  private Vector3D onScreen(Vector3D point) {
    Vector3D seen = side.see(point.subtract(centre)).scalarMultiply(zoom);
    return new Vector3D(SIDE / 2.0 + seen.getX(), SIDE / 2.0 - seen.getY(), seen.getZ());
  }

  private void put(int pixel, double z, int colour) {
    if (z > depth[pixel]) {
      depth[pixel] = (float) z;
      pixels[pixel] = colour;
    }
  }
}
