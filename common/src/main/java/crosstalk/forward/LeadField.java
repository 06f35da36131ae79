package crosstalk.forward;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;

/** What some sensors see of unit dipoles anywhere in one head. */
@FunctionalInterface
public interface LeadField {
  /** A row per sensor, and three columns per source: along x, y and z of the head. */
  Matrix at(Points sources);

  /** The fields of one given dipole at each point: a row per point, and a column per sensor. */
  default Matrix ofDipoles(Points points, Points moments) {
    Matrix gain = at(points);
    return Matrix.of(
        points.size(),
        gain.rows(),
        (i, sensor) ->
            gain.get(sensor, 3 * i) * moments.coordinate(i, 0)
                + gain.get(sensor, 3 * i + 1) * moments.coordinate(i, 1)
                + gain.get(sensor, 3 * i + 2) * moments.coordinate(i, 2));
  }
}
