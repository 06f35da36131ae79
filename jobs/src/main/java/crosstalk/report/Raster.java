package crosstalk.report;

import crosstalk.geometry.Points;
import java.util.function.IntUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Triangles to pixels, and pixels to a picture. */
final class Raster {
  /** Pixels per pixel of the picture, each way, to smooth edges. */
  static final int FINE = 2;

  /** Takes a pixel of a triangle, its depth, and the weights of the three corners there. */
  @FunctionalInterface
  interface Brush {
    void paint(int pixel, double z, double a, double b, double c);
  }

  private Raster() {}

  /** Takes the vertices on the screen, and all triangles' corners. */
  static void fill(Points screen, int[] corners, int triangle, int width, int height, Brush brush) {
    Vector3D a = screen.get(corners[3 * triangle]);
    Vector3D b = screen.get(corners[3 * triangle + 1]);
    Vector3D c = screen.get(corners[3 * triangle + 2]);
    double area = side(a, b, c.getX(), c.getY());
    int left = Math.max(0, (int) Math.min(a.getX(), Math.min(b.getX(), c.getX())));
    int top = Math.max(0, (int) Math.min(a.getY(), Math.min(b.getY(), c.getY())));
    int right = Math.min(width - 1, (int) Math.max(a.getX(), Math.max(b.getX(), c.getX())));
    int bottom = Math.min(height - 1, (int) Math.max(a.getY(), Math.max(b.getY(), c.getY())));
    for (int y = top; y <= bottom; y++) {
      for (int x = left; x <= right; x++) {
        double wa = side(b, c, x, y) / area;
        double wb = side(c, a, x, y) / area;
        double wc = 1 - wa - wb;
        if (wa >= -1e-9 && wb >= -1e-9 && wc >= -1e-9) {
          brush.paint(y * width + x, wa * a.getZ() + wb * b.getZ() + wc * c.getZ(), wa, wb, wc);
        }
      }
    }
  }

  /** A data URL, in which each pixel is the mean of {@link #FINE} fine ones each way. */
  static String png(int fineWidth, int fineHeight, IntUnaryOperator colourOfPixel) {
    int width = fineWidth / FINE;
    int[] pixels = new int[width * fineHeight / FINE];
    for (int at = 0; at < pixels.length; at++) {
      int corner = FINE * (at / width * fineWidth + at % width);
      int redAndBlue = 0;
      int green = 0;
      for (int down = 0; down < FINE; down++) {
        for (int across = 0; across < FINE; across++) {
          int colour = colourOfPixel.applyAsInt(corner + down * fineWidth + across);
          redAndBlue += colour & 0xff00ff;
          green += colour & 0xff00;
        }
      }
      pixels[at] = ((redAndBlue / (FINE * FINE)) & 0xff00ff) | ((green / (FINE * FINE)) & 0xff00);
    }
    return Figure.png(width, pixels);
  }

  static int dim(int colour, double factor) {
    return ((int) ((colour >> 16) * factor) << 16)
        | ((int) (((colour >> 8) & 0xff) * factor) << 8)
        | (int) ((colour & 0xff) * factor);
  }

  /** Twice the signed area of the triangle from an edge to a point. */
  private static double side(Vector3D from, Vector3D to, double x, double y) {
    return (to.getX() - from.getX()) * (y - from.getY())
        - (to.getY() - from.getY()) * (x - from.getX());
  }
}
