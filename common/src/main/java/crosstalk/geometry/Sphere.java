package crosstalk.geometry;

import crosstalk.linalg.LeastSquares;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A sphere, by its centre and radius. */
public record Sphere(Vector3D centre, double radius) {
  private static final int MOST_STEPS = 50;

  /** The sphere with the least squared distance to at least four points. */
  public static Sphere fit(Points points) {
    return fit(points, i -> 1);
  }

  /** Fits a sphere by weighted least squares: a linear fit first, then Gauss-Newton. */
  public static Sphere fit(Points points, IntToDoubleFunction weight) {
    double[] roots = new double[points.size()];
    Arrays.setAll(roots, i -> Math.sqrt(weight.applyAsDouble(i)));
    double[] first = solve(points, roots, Sphere::linearEquation);
    Vector3D start = new Vector3D(first[0], first[1], first[2]);
    Sphere sphere = new Sphere(start, Math.sqrt(Math.max(0, first[3] + start.getNormSq())));
    for (int i = 0; i < MOST_STEPS; i++) {
      Vector3D centre = sphere.centre;
      double[] step = solve(points, roots, point -> stepEquation(point.subtract(centre)));
      sphere = new Sphere(centre.add(new Vector3D(step[0], step[1], step[2])), step[3]);
      if (sphere.centre.distance(centre) < 1e-7 * sphere.radius) {
        break;
      }
    }
    return sphere;
  }

  /** How far a point lies above the surface; negative below it. */
  public double height(Vector3D point) {
    return point.distance(centre) - radius;
  }

  public Mesh mesh(int grade) {
    return Icosphere.of(grade).map(direction -> centre.add(radius, direction));
  }

  private static double[] linearEquation(Vector3D p) {
    return new double[] {2 * p.getX(), 2 * p.getY(), 2 * p.getZ(), 1, p.getNormSq()};
  }

  private static double[] stepEquation(Vector3D out) {
    double length = Math.max(1e-12, out.getNorm());
    return new double[] {out.getX() / length, out.getY() / length, out.getZ() / length, 1, length};
  }

  /** Through the normal equations, as there are four unknowns and a fit for every sensor. */
  private static double[] solve(
      Points points, double[] roots, Function<Vector3D, double[]> equation) {
    Matrix rows = Matrix.zeros(5, roots.length);
    for (int i = 0; i < roots.length; i++) {
      double[] row = equation.apply(points.get(i));
      for (int k = 0; k < 5; k++) {
        rows.set(k, i, roots[i] * row[k]);
      }
    }
    Matrix gram = rows.rowGram();
    return LeastSquares.solve(IntStream.range(0, 4).mapToObj(gram::column).toList());
  }
}
