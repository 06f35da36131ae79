package crosstalk.forward;

import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * For each MEG sensor, the sphere that fits the surface best where that sensor looks (Huang, Mosher
 * and Leahy, "A sensor-weighted overlapping-sphere head model and exhaustive head model comparison
 * for MEG").
 */
public record OverlappingSpheres(Mesh surface) implements HeadModel {
  /**
   * A patch's field falls with the square of its distance, and so its squared error with the fourth
   * power.
   */
  @Override
  public LeadField seenBy(Coils coils, Points electrodes) {
    double[] areas = surface.vertexAreas().stream().mapToDouble(Vector3D::getNorm).toArray();
    Points points = surface.points();
    return coils.inSphere(
        coil -> {
          Vector3D sensor = coils.positions().get(coil);
          return Sphere.fit(points, i -> areas[i] / Math.pow(points.get(i).distanceSq(sensor), 2))
              .centre();
        });
  }
}
