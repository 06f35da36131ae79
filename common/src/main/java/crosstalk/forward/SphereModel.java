package crosstalk.forward;

import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import crosstalk.linalg.Matrix;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A head of concentric spheres: Sarvas's formula for MEG, and the Legendre series for EEG.
 *
 * @param centre in head coordinates and metres
 * @param radii of the shells, from the brain outwards
 * @param conductivities of the same, in S/m
 */
public record SphereModel(Vector3D centre, double[] radii, double[] conductivities)
    implements HeadModel {
  private static final int TERMS = 200;

  public Sphere brain() {
    return new Sphere(centre, radii[0]);
  }

  public Sphere scalp() {
    return new Sphere(centre, radii[radii.length - 1]);
  }

  /** Electrodes are moved along their radii onto the scalp. */
  @Override
  public LeadField seenBy(Coils coils, Points electrodes) {
    LeadField magnetic = coils.inSphere(coil -> centre);
    double[] series = series();
    Points directions = electrodes.map(point -> point.subtract(centre)).unit();
    return sources -> {
      Matrix gain = Matrix.zeros(coils.size() + directions.size(), 3 * sources.size());
      gain.addRows(0, 1, magnetic.at(sources));
      Points centred = sources.map(point -> point.subtract(centre));
      for (int i = 0; i < directions.size(); i++) {
        Points leads = centred.map(electricLead(directions.get(i), series));
        gain.addRows(coils.size() + i, 1, new Matrix(1, gain.columns(), leads.xyz()));
      }
      return gain;
    };
  }

  /** V = Σ cₙ bⁿ⁻¹ (n Pₙ r̂₀ + Pₙ′ (ê − cos γ r̂₀))·q, with b the source's relative radius. */
  private UnaryOperator<Vector3D> electricLead(Vector3D electrode, double[] series) {
    double scalp = radii[radii.length - 1];
    return source -> {
      double depth = source.getNorm() / scalp;
      Vector3D outward = depth > 0 ? source.normalize() : Vector3D.PLUS_K;
      double cos = outward.dotProduct(electrode);
      double radial = 0;
      double tangential = 0;
      double legendre = cos;
      double before = 1;
      double slope = 1;
      double power = 1;
      for (int n = 1; n <= TERMS && power > 1e-9; n++) {
        radial += series[n] * power * n * legendre;
        tangential += series[n] * power * slope;
        slope = (n + 1) * legendre + cos * slope;
        double next = ((2 * n + 1) * cos * legendre - n * before) * (1.0 / (n + 1));
        before = legendre;
        legendre = next;
        power *= depth;
      }
      return new Vector3D(radial - cos * tangential, outward, tangential, electrode);
    };
  }

  /**
   * The cₙ. In each shell a term is A rⁿ + B r⁻ⁿ⁻¹. No current leaves the scalp, which fixes A : B
   * there; potential and current are carried inwards, where B must be the dipole's own.
   */
  private double[] series() {
    double scalp = radii[radii.length - 1];
    double[] series = new double[TERMS + 1];
    for (int n = 1; n <= TERMS; n++) {
      double growing = n + 1;
      double falling = n;
      for (int shell = radii.length - 2; shell >= 0; shell--) {
        double up = Math.pow(radii[shell] / scalp, n);
        double down = Math.pow(radii[shell] / scalp, -n - 1);
        double potential = growing * up + falling * down;
        double current =
            conductivities[shell + 1]
                / conductivities[shell]
                * (n * growing * up - (n + 1) * falling * down);
        growing = ((n + 1) * potential + current) / (2 * n + 1) / up;
        falling = (n * potential - current) / (2 * n + 1) / down;
      }
      series[n] = (2 * n + 1) / falling / (4 * Math.PI * conductivities[0] * scalp * scalp);
    }
    return series;
  }
}
