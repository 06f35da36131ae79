package crosstalk.forward;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * MEG sensors in head coordinates, and the fields in them that have closed forms.
 *
 * @param positions those of the loops nearest to the head
 */
public record Coils(List<Coil> coils, Points positions) {
  /** μ₀ / 4π. */
  private static final double MAGNETIC = 1e-7;

  public int size() {
    return coils.size();
  }

  /**
   * The field of dipoles alone, without the currents that they drive: B·n = μ₀/4π q·(d × n)/|d|³.
   */
  LeadField inVacuum() {
    return field(Points.of(size(), coil -> Vector3D.ZERO), Coils::biotSavart);
  }

  /** The field in a conducting sphere, whose centre may differ from coil to coil. */
  LeadField inSphere(IntFunction<Vector3D> centreOfCoil) {
    return field(Points.of(size(), centreOfCoil), Coils::sarvas);
  }

  /** The formula takes a coil's samples and a source, both measured from that coil's centre. */
  private LeadField field(Points centres, BiFunction<double[], Vector3D, Vector3D> formula) {
    double[][] samples = new double[size()][];
    Arrays.setAll(samples, coil -> packed(coils.get(coil), centres.get(coil)));
    return sources -> {
      Matrix gain = Matrix.zeros(size(), 3 * sources.size());
      for (int source = 0; source < sources.size(); source++) {
        for (int coil = 0; coil < size(); coil++) {
          Vector3D at = sources.get(source).subtract(centres.get(coil));
          Vector3D lead = formula.apply(samples[coil], at);
          gain.set(coil, 3 * source, MAGNETIC * lead.getX());
          gain.set(coil, 3 * source + 1, MAGNETIC * lead.getY());
          gain.set(coil, 3 * source + 2, MAGNETIC * lead.getZ());
        }
      }
      return gain;
    };
  }

  /** Eight numbers for each sample: its point r, its direction n, |r| and r·n. */
  private static double[] packed(Coil coil, Vector3D centre) {
    DoubleBuffer packed = DoubleBuffer.allocate(8 * coil.samples().size());
    for (Coil.Sample sample : coil.samples()) {
      Vector3D point = sample.point().subtract(centre);
      packed.put(point.toArray()).put(sample.direction().toArray());
      packed.put(point.getNorm()).put(point.dotProduct(sample.direction()));
    }
    return packed.array();
  }

  private static Vector3D biotSavart(double[] samples, Vector3D source) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0; i < samples.length; i += 8) {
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
}
