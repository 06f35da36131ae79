package crosstalk.forward;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** MEG sensors in head coordinates, and the fields in them that have closed forms. */
public final class Coils {
  /** μ₀ / 4π. */
  private static final double MAGNETIC = 1e-7;

  /** For each coil, each sample's point and direction, six numbers in a row. */
  private final double[][] samples;

  private final Points positions;

  /** The positions are those of the loops nearest to the head. */
  public Coils(List<Coil> coils, Points positions) {
    this.positions = positions;
    samples =
        coils.stream()
            .map(
                coil ->
                    Points.of(
                            coil.samples().stream()
                                .flatMap(s -> Stream.of(s.point(), s.direction()))
                                .toList())
                        .xyz())
            .toArray(double[][]::new);
  }

  public int size() {
    return samples.length;
  }

  public Points positions() {
    return positions;
  }

  /**
   * The field of dipoles alone, without the currents that they drive: B·n = μ₀/4π q·(d × n)/|d|³.
   */
  LeadField inVacuum() {
    return sources -> {
      Matrix gain = Matrix.zeros(size(), 3 * sources.size());
      for (int source = 0; source < sources.size(); source++) {
        Vector3D at = sources.get(source);
        for (int coil = 0; coil < size(); coil++) {
          store(gain, coil, source, biotSavart(samples[coil], at));
        }
      }
      return gain;
    };
  }

  /** The field in a conducting sphere, whose centre may differ from coil to coil. */
  LeadField inSphere(IntFunction<Vector3D> centreOfCoil) {
    Points centres = Points.of(size(), centreOfCoil);
    double[][] centred = new double[size()][];
    for (int coil = 0; coil < size(); coil++) {
      double[] from = samples[coil];
      centred[coil] = new double[from.length / 6 * 8];
      for (int i = 0; i < from.length / 6; i++) {
        Vector3D point =
            new Vector3D(from[6 * i], from[6 * i + 1], from[6 * i + 2]).subtract(centres.get(coil));
        Vector3D direction = new Vector3D(from[6 * i + 3], from[6 * i + 4], from[6 * i + 5]);
        double[] row = {
          point.getX(),
          point.getY(),
          point.getZ(),
          direction.getX(),
          direction.getY(),
          direction.getZ(),
          point.getNorm(),
          point.dotProduct(direction)
        };
        System.arraycopy(row, 0, centred[coil], 8 * i, 8);
      }
    }
    return sources -> {
      Matrix gain = Matrix.zeros(size(), 3 * sources.size());
      for (int source = 0; source < sources.size(); source++) {
        for (int coil = 0; coil < size(); coil++) {
          store(
              gain,
              coil,
              source,
              sarvas(centred[coil], sources.get(source).subtract(centres.get(coil))));
        }
      }
      return gain;
    };
  }

  private static Vector3D biotSavart(double[] samples, Vector3D source) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0; i < samples.length; i += 6) {
      double dx = samples[i] - source.getX();
      double dy = samples[i + 1] - source.getY();
      double dz = samples[i + 2] - source.getZ();
      double squared = dx * dx + dy * dy + dz * dz;
      double falloff = 1 / (squared * Math.sqrt(squared));
      x += falloff * (dy * samples[i + 5] - dz * samples[i + 4]);
      y += falloff * (dz * samples[i + 3] - dx * samples[i + 5]);
      z += falloff * (dx * samples[i + 4] - dy * samples[i + 3]);
    }
    return new Vector3D(x, y, z);
  }

  /** Sarvas (1987): B·n = μ₀/(4πF²) (q × r₀)·(F n − (∇F·n) r), as a vector to multiply q by. */
  private static Vector3D sarvas(double[] samples, Vector3D source) {
    double sx = source.getX();
    double sy = source.getY();
    double sz = source.getZ();
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0; i < samples.length; i += 8) {
      double dx = samples[i] - sx;
      double dy = samples[i + 1] - sy;
      double dz = samples[i + 2] - sz;
      double a = Math.sqrt(dx * dx + dy * dy + dz * dz);
      double r = samples[i + 6];
      double along = (dx * samples[i] + dy * samples[i + 1] + dz * samples[i + 2]) / a;
      double inverse = 1 / (a * a * (r + along));
      double slope =
          (a * a / r + along + 2 * a + 2 * r) * samples[i + 7]
              - (a + 2 * r + along)
                  * (sx * samples[i + 3] + sy * samples[i + 4] + sz * samples[i + 5]);
      x += inverse * (samples[i + 3] - slope * inverse * samples[i]);
      y += inverse * (samples[i + 4] - slope * inverse * samples[i + 1]);
      z += inverse * (samples[i + 5] - slope * inverse * samples[i + 2]);
    }
    return new Vector3D(sy * z - sz * y, sz * x - sx * z, sx * y - sy * x);
  }

  private static void store(Matrix gain, int coil, int source, Vector3D lead) {
    gain.set(coil, 3 * source, MAGNETIC * lead.getX());
    gain.set(coil, 3 * source + 1, MAGNETIC * lead.getY());
    gain.set(coil, 3 * source + 2, MAGNETIC * lead.getZ());
  }
}
