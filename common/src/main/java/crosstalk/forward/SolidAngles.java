package crosstalk.forward;

import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The solid angle of a closed surface, shared out among its vertices by their linear basis
 * functions (de Munck, "A linear discretization of the volume conductor boundary integral equation
 * using analytically integrated elements").
 *
 * <p>Seen from a height h below a triangle's plane, corner k gets φₖ Ω − h Σₑ (∇φₖ·mₑ) Lₑ. Here φₖ
 * is its basis function at the foot, Ω the triangle's solid angle, mₑ an edge's outward normal in
 * the plane, and Lₑ the integral of 1/r along that edge.
 */
final class SolidAngles {
  /** The power series is accurate up to this argument, which covers nearly all edges and angles. */
  private static final double SMALL = 0.1;

  private final Mesh mesh;
  private final int[] corners;
  private final IndexGroups around;

  /** For each place in the mesh's triangles, the edge that starts there. */
  private final int[] edgeAt;

  private final List<Shape> shapes;

  /**
   * A triangle. A plane is a constant and three factors of the point that looks at it.
   *
   * @param height the plane that gives h
   * @param bases those that give each φ
   * @param slopes for each corner, its three ∇φ·m
   */
  private record Shape(
      double area, double[] lengths, double[] height, double[][] bases, double[][] slopes) {}

  SolidAngles(Mesh mesh) {
    this.mesh = mesh;
    corners = mesh.triangles();
    around = mesh.corners();
    edgeAt = new int[corners.length];
    Map<Long, Integer> edges = new HashMap<>();
    for (int place = 0; place < corners.length; place++) {
      int from = corners[place];
      int to = corners[next(place)];
      int fresh = edges.size();
      edgeAt[place] =
          edges.computeIfAbsent(
              (long) Math.min(from, to) * corners.length + Math.max(from, to), key -> fresh);
    }
    shapes = IntStream.range(0, mesh.triangleCount()).mapToObj(this::shape).toList();
  }

  /**
   * A row for each point off the surface, and a column for each vertex. A row adds up to 4π from
   * inside, and to 0 from outside.
   */
  Matrix from(Points points) {
    return new Sweep(points, new Span(0, 0)).shares();
  }

  /**
   * The solid angles as seen from some of the surface's own vertices. What the flat triangles there
   * miss of 2π goes half to the vertex, and half to its neighbours.
   */
  Matrix fromVertices(Span own) {
    Matrix shares = new Sweep(mesh.points().slice(own), own).shares();
    Matrix sums = shares.times(Matrix.of(shares.columns(), 1, (i, j) -> 1));
    for (int i = 0; i < own.length(); i++) {
      double missed = 2 * Math.PI - sums.get(i, 0);
      int[] places = around.of(own.from() + i);
      shares.data()[i + own.length() * (own.from() + i)] += missed / 2;
      for (int place : places) {
        shares.data()[i + own.length() * corners[next(place)]] += missed / (2 * places.length);
      }
    }
    return shares;
  }

  private static int next(int place) {
    return place / 3 * 3 + (place + 1) % 3;
  }

  private Shape shape(int triangle) {
    double area = mesh.area(triangle).getNorm();
    Vector3D normal = mesh.area(triangle).normalize();
    IntFunction<Vector3D> edge =
        k -> mesh.corner(triangle, k + 1).subtract(mesh.corner(triangle, k));
    double[] lengths = new double[3];
    double[][] bases = new double[3][];
    double[][] slopes = new double[3][3];
    for (int k = 0; k < 3; k++) {
      Vector3D gradient = normal.crossProduct(edge.apply(k + 1)).scalarMultiply(0.5 / area);
      lengths[k] = edge.apply(k).getNorm();
      bases[k] = plane(gradient, mesh.corner(triangle, k + 1));
      for (int e = 0; e < 3; e++) {
        slopes[k][e] = gradient.dotProduct(edge.apply(e).crossProduct(normal).normalize());
      }
    }
    return new Shape(
        area, lengths, plane(normal.negate(), mesh.corner(triangle, 0)), bases, slopes);
  }

  private static double[] plane(Vector3D slope, Vector3D zero) {
    return new double[] {-slope.dotProduct(zero), slope.getX(), slope.getY(), slope.getZ()};
  }

  /**
   * Goes over the triangles once for many points. Each array has a value for each point, and is
   * used again when its vertex or edge is done, so that all stay in the cache. The loops are short,
   * so that the compiler vectorises them.
   */
  private final class Sweep {
    private final int size;
    private final Span own;
    private final double[] xs;
    private final double[] ys;
    private final double[] zs;
    private final double[] heights;
    private final double[] angles;
    private final double[] below;
    private final double[] scratch;
    private final Deque<double[]> spare = new ArrayDeque<>();
    private final double[][] distances = new double[mesh.vertexCount()][];
    private final double[][] sums = new double[mesh.vertexCount()][];
    private final double[][] integrals = new double[corners.length / 2][];

    Sweep(Points points, Span own) {
      this.own = own;
      size = points.size();
      xs = points.coordinates(0);
      ys = points.coordinates(1);
      zs = points.coordinates(2);
      heights = new double[size];
      angles = new double[size];
      below = new double[size];
      scratch = new double[size];
    }

    Matrix shares() {
      Matrix shares = Matrix.zeros(size, mesh.vertexCount());
      int[] vertexUses = new int[mesh.vertexCount()];
      int[] edgeUses = new int[integrals.length];
      for (int first = 0; first < corners.length; first += 3) {
        Shape shape = shapes.get(first / 3);
        for (int place = first; place < first + 3; place++) {
          if (vertexUses[corners[place]]++ == 0) {
            begin(corners[place]);
          }
        }
        for (int place = first; place < first + 3; place++) {
          if (edgeUses[edgeAt[place]]++ == 0) {
            integrate(place, shape.lengths[place - first]);
          }
        }
        add(first, shape);
        for (int place = first; place < first + 3; place++) {
          int vertex = corners[place];
          if (vertexUses[vertex] == around.starts()[vertex + 1] - around.starts()[vertex]) {
            System.arraycopy(sums[vertex], 0, shares.data(), vertex * size, size);
            spare.push(sums[vertex]);
            spare.push(distances[vertex]);
          }
          if (edgeUses[edgeAt[place]] == 2) {
            spare.push(integrals[edgeAt[place]]);
          }
        }
      }
      return shares;
    }

    private double[] take() {
      return spare.isEmpty() ? new double[size] : spare.pop();
    }

    private void begin(int vertex) {
      sums[vertex] = take();
      Arrays.fill(sums[vertex], 0);
      distances[vertex] = take();
      measure(mesh.points().get(vertex), xs, ys, zs, distances[vertex]);
    }

    /** L = 2 artanh(length / the sum of the distances to its ends). */
    private void integrate(int place, double length) {
      double[] values = take();
      divide(length, distances[corners[place]], distances[corners[next(place)]], scratch);
      oddSeries(1, scratch, values);
      nearEdges(scratch, values);
      integrals[edgeAt[place]] = values;
    }

    private void add(int first, Shape shape) {
      double[] a = distances[corners[first]];
      double[] b = distances[corners[first + 1]];
      double[] c = distances[corners[first + 2]];
      evaluate(shape.height, xs, ys, zs, heights);
      // Van Oosterom and Strackee's formula, with its dot products written as lengths.
      denominators(shape.lengths, a, b, c, below);
      tangents(4 * shape.area, heights, below, scratch);
      oddSeries(-1, scratch, angles);
      nearAngles(4 * shape.area, heights, below, angles);
      for (int place = first; place < first + 3; place++) {
        if (corners[place] >= own.from() && corners[place] < own.to()) {
          heights[corners[place] - own.from()] = 0;
          angles[corners[place] - own.from()] = 0;
        }
      }
      for (int k = 0; k < 3; k++) {
        double[] sum = sums[corners[first + k]];
        addAngles(shape.bases[k], xs, ys, zs, angles, sum);
        addEdges(
            shape.slopes[k],
            integrals[edgeAt[first]],
            integrals[edgeAt[first + 1]],
            integrals[edgeAt[first + 2]],
            heights,
            sum);
      }
    }
  }

  private static void measure(Vector3D to, double[] xs, double[] ys, double[] zs, double[] into) {
    double x = to.getX();
    double y = to.getY();
    double z = to.getZ();
    for (int i = 0; i < into.length; i++) {
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      double dz = zs[i] - z;
      into[i] = Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
  }

  private static void divide(double length, double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = length / (a[i] + b[i]);
    }
  }

  /** 2 artanh t with the sign 1, and 2 arctan t with −1; to the last digit for small t. */
  private static void oddSeries(double sign, double[] ts, double[] into) {
    for (int i = 0; i < into.length; i++) {
      double t = ts[i];
      double s = sign * t * t;
      double tail = 2.0 / 7 + s * (2.0 / 9 + s * (2.0 / 11 + s * (2.0 / 13)));
      into[i] = t * (2 + s * (2.0 / 3 + s * (2.0 / 5 + s * tail)));
    }
  }

  /** Seen from one of its own ends, an edge contributes nothing, because h is 0 there. */
  private static void nearEdges(double[] ts, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (ts[i] > SMALL) {
        values[i] = ts[i] < 1 ? Math.log((1 + ts[i]) / (1 - ts[i])) : 0;
      }
    }
  }

  private static void evaluate(
      double[] plane, double[] xs, double[] ys, double[] zs, double[] into) {
    double constant = plane[0];
    double x = plane[1];
    double y = plane[2];
    double z = plane[3];
    for (int i = 0; i < into.length; i++) {
      into[i] = constant + x * xs[i] + y * ys[i] + z * zs[i];
    }
  }

  private static void denominators(
      double[] lengths, double[] a, double[] b, double[] c, double[] into) {
    double ab = lengths[0] * lengths[0];
    double bc = lengths[1] * lengths[1];
    double ca = lengths[2] * lengths[2];
    for (int i = 0; i < into.length; i++) {
      into[i] = (a[i] + b[i]) * (b[i] + c[i]) * (c[i] + a[i]) - (a[i] * bc + b[i] * ca + c[i] * ab);
    }
  }

  private static void tangents(double factor, double[] heights, double[] below, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = factor * heights[i] / below[i];
    }
  }

  private static void nearAngles(double factor, double[] heights, double[] below, double[] angles) {
    for (int i = 0; i < angles.length; i++) {
      if (!(Math.abs(factor * heights[i]) < SMALL * below[i])) {
        angles[i] = 2 * Math.atan2(factor * heights[i], below[i]);
      }
    }
  }

  private static void addAngles(
      double[] basis, double[] xs, double[] ys, double[] zs, double[] angles, double[] sums) {
    double constant = basis[0];
    double x = basis[1];
    double y = basis[2];
    double z = basis[3];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (constant + x * xs[i] + y * ys[i] + z * zs[i]) * angles[i];
    }
  }

  private static void addEdges(
      double[] slopes, double[] ab, double[] bc, double[] ca, double[] heights, double[] sums) {
    double first = slopes[0];
    double second = slopes[1];
    double third = slopes[2];
    for (int i = 0; i < sums.length; i++) {
      sums[i] -= heights[i] * (first * ab[i] + second * bc[i] + third * ca[i]);
    }
  }
}
