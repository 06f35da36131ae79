package crosstalk.forward;

import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import crosstalk.linalg.LeastSquares;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * MEG in one conductor of any shape (Nolte, "The magnetic lead field theorem in the quasi-static
 * approximation and its use for magnetoencephalography forward calculation in realistic volume
 * conductors"). The lead field is a sphere's, less the gradient of the harmonic function that makes
 * it run along the surface.
 *
 * <p>The flow through the surface is made orthogonal to each harmonic (Galerkin's condition), which
 * minimises the lead field's error over the volume. On a real skull that leaves a third of the
 * error that least squares on the surface does.
 */
public record SingleShell(Mesh surface) implements HeadModel {
  private static final int ORDER = 10;
  private static final int HARMONICS = (ORDER + 1) * (ORDER + 1) - 1;

  @Override
  public LeadField seenBy(Coils coils, Points electrodes) {
    Sphere ball = Sphere.fit(surface.points());
    LeadField sphere = coils.inSphere(coil -> ball.centre());
    UnaryOperator<Vector3D> toUnit =
        p -> p.subtract(ball.centre()).scalarMultiply(1 / ball.radius());
    LeadField harmonics = points -> gradients(points.map(toUnit));
    Points normals = weightedNormals();
    double[] areas = normals.stream().mapToDouble(Vector3D::getNorm).toArray();
    Matrix tests = values(surface.points().map(toUnit), areas);
    Matrix weights =
        LeastSquares.solve(
            tests.transposeTimes(harmonics.ofDipoles(surface.points(), normals)),
            tests.transposeTimes(sphere.ofDipoles(surface.points(), normals)));
    return sources -> {
      Matrix gain = sphere.at(sources);
      gain.addRows(0, -1, weights.transposeTimes(harmonics.at(sources)));
      return gain;
    };
  }

  /**
   * The normals, each as long as its vertex's area. Max's weights make them exact on any sphere.
   */
  private Points weightedNormals() {
    Points areas = surface.vertexAreas();
    Points normals = surface.sumAround(this::weightedNormal).unit();
    return Points.of(areas.size(), i -> normals.get(i).scalarMultiply(areas.get(i).getNorm()));
  }

  private Vector3D weightedNormal(int triangle, int corner) {
    Vector3D at = surface.corner(triangle, corner);
    double first = at.distanceSq(surface.corner(triangle, corner + 1));
    double second = at.distanceSq(surface.corner(triangle, corner + 2));
    return surface.area(triangle).scalarMultiply(1 / (first * second));
  }

  /**
   * The gradients of the solid harmonics Rₗᵐ = rˡ Pₗᵐ e^(imφ) / (l + m)!, real and imaginary parts.
   * They are harmonics of the order below: ∂z Rₗᵐ = Rₗ₋₁ᵐ, and (∂x ± i∂y) Rₗᵐ = ∓Rₗ₋₁^(m±1).
   */
  private static Matrix gradients(Points points) {
    Matrix gradients = Matrix.zeros(HARMONICS, 3 * points.size());
    double[][] real = new double[ORDER + 1][ORDER + 2];
    double[][] imaginary = new double[ORDER + 1][ORDER + 2];
    for (int i = 0; i < points.size(); i++) {
      fill(points.get(i), real, imaginary);
      int row = 0;
      for (int l = 1; l <= ORDER; l++) {
        double[] re = real[l - 1];
        double[] im = imaginary[l - 1];
        put(gradients, row++, i, -re[1], -im[1], re[0]);
        for (int m = 1; m <= l; m++) {
          double alongX = (re[m - 1] - re[m + 1]) / 2;
          double alongY = -(im[m - 1] + im[m + 1]) / 2;
          put(gradients, row++, i, alongX, alongY, re[m]);
          put(gradients, row++, i, (im[m - 1] - im[m + 1]) / 2, (re[m - 1] + re[m + 1]) / 2, im[m]);
        }
      }
    }
    return gradients;
  }

  /**
   * The same harmonics at the vertices, a column each, with mean zero and norm one over the
   * surface.
   */
  private static Matrix values(Points points, double[] areas) {
    Matrix values = Matrix.zeros(points.size(), HARMONICS);
    double[][] real = new double[ORDER + 1][ORDER + 1];
    double[][] imaginary = new double[ORDER + 1][ORDER + 1];
    for (int i = 0; i < points.size(); i++) {
      fill(points.get(i), real, imaginary);
      int column = 0;
      for (int l = 1; l <= ORDER; l++) {
        for (int m = -l; m <= l; m++) {
          values.set(i, column++, m < 0 ? imaginary[l][-m] : real[l][m]);
        }
      }
    }
    double total = Arrays.stream(areas).sum();
    Matrix means = new Matrix(1, areas.length, areas).times(values);
    Matrix centred =
        Matrix.of(points.size(), HARMONICS, (i, j) -> values.get(i, j) - means.get(0, j) / total);
    return centred.scaleColumns(j -> 1 / Math.sqrt(centred.dot(j, centred, j)));
  }

  private static void fill(Vector3D p, double[][] real, double[][] imaginary) {
    real[0][0] = 1;
    for (int l = 1; l <= ORDER; l++) {
      real[l][l] = (p.getX() * real[l - 1][l - 1] - p.getY() * imaginary[l - 1][l - 1]) / (2 * l);
      imaginary[l][l] =
          (p.getX() * imaginary[l - 1][l - 1] + p.getY() * real[l - 1][l - 1]) / (2 * l);
      for (double[][] part : List.of(real, imaginary)) {
        for (int m = 0; m < l; m++) {
          part[l][m] =
              ((2 * l - 1) * p.getZ() * part[l - 1][m]
                      - (l > 1 ? p.getNormSq() * part[l - 2][m] : 0))
                  / (l * l - m * m);
        }
      }
    }
  }

  private static void put(Matrix gradients, int row, int point, double x, double y, double z) {
    gradients.set(row, 3 * point, x);
    gradients.set(row, 3 * point + 1, y);
    gradients.set(row, 3 * point + 2, z);
  }
}
