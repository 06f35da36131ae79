package crosstalk.forward;

import crosstalk.anatomy.SourceSpace;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.linalg.FloatMatrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A head of concentric spheres: Sarvas's formula for MEG, and the Legendre series for EEG.
 *
 * @param centre in head coordinates and metres
 * @param radii of the shells, from the brain outwards
 * @param conductivities of the same, in S/m
 */
public record SphereModel(Vector3D centre, double[] radii, double[] conductivities) {
  /** μ₀ / 4π. */
  private static final double MAGNETIC = 1e-7;

  private static final int TERMS = 200;

  /** The free-orientation solution for the given sensors and sources. */
  public Forward solve(SensorArray sensors, List<SourceSpace> spaces, Transform mriToHead) {
    ForwardLayout layout = new ForwardLayout(sensors, spaces, mriToHead, Frame.HEAD, false);
    Points sources = layout.positions().map(point -> mriToHead.apply(point).subtract(centre));
    int rows = sensors.channels().size();
    FloatMatrix gain = FloatMatrix.zeros(rows, 3 * sources.size());
    double[] series = series();
    for (int row = 0; row < rows; row++) {
      Channel channel = sensors.channels().get(row);
      Points lead =
          sources.map(
              channel.kind() == Channel.MEG
                  ? magneticLead(Coil.of(channel, sensors.deviceToHead()))
                  : electricLead(channel.position().subtract(centre).normalize(), series));
      for (int column = 0; column < gain.columns(); column++) {
        gain.data()[row + column * rows] = (float) lead.xyz()[column];
      }
    }
    return new Forward(layout, gain);
  }

  private UnaryOperator<Vector3D> magneticLead(Coil coil) {
    Points points = coil.points().map(point -> point.subtract(centre));
    return source -> {
      Vector3D lead = Vector3D.ZERO;
      for (int i = 0; i < points.size(); i++) {
        lead = lead.add(coil.weights()[i], sarvas(points.get(i), coil.normal(), source));
      }
      return lead;
    };
  }

  /** B·n = μ₀/(4πF²) (q × r₀)·(F n − (∇F·n) r), as a vector to multiply q by. */
  private static Vector3D sarvas(Vector3D at, Vector3D normal, Vector3D source) {
    Vector3D gap = at.subtract(source);
    double a = gap.getNorm();
    double r = at.getNorm();
    double along = gap.dotProduct(at) / a;
    double f = a * (r * a + r * r - source.dotProduct(at));
    double slope =
        (a * a / r + along + 2 * a + 2 * r) * at.dotProduct(normal)
            - (a + 2 * r + along) * source.dotProduct(normal);
    return source
        .crossProduct(new Vector3D(f, normal, -slope, at))
        .scalarMultiply(MAGNETIC / (f * f));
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
        double next = ((2 * n + 1) * cos * legendre - n * before) / (n + 1);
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
