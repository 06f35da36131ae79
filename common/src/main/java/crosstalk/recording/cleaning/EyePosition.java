package crosstalk.recording.cleaning;

import crosstalk.sensors.Channel;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where the eyes are under an array of MEG sensors. The array's own shape tells, as the head's
 * position may be unknown.
 *
 * @param brow the middle of its front rim
 * @param middle halfway from its front to its back
 */
record EyePosition(Vector3D brow, double middle) {
  /** The right eye from the brow, in metres. */
  private static final Vector3D EYE = new Vector3D(0.032, -0.04, -0.045);

  /** Metres from the midline within which the rim is the brow's, and above it that count as rim. */
  private static final double BROW = 0.05;

  private static final double RIM = 0.02;

  /** Metres by which the eye's size and the uncertainty of its place blur the field. */
  private static final double BLUR = 0.02;

  /** Takes sensors that have places. */
  static EyePosition of(List<Channel> sensors) {
    List<Vector3D> places = sensors.stream().map(Channel::position).toList();
    DoubleSummaryStatistics along = places.stream().mapToDouble(Vector3D::getY).summaryStatistics();
    double front = along.getMax() - 0.3 * (along.getMax() - along.getMin());
    Vector3D lowest =
        places.stream()
            .filter(place -> place.getY() >= front)
            .min(
                Comparator.comparing((Vector3D place) -> Math.abs(place.getX()) > BROW)
                    .thenComparingDouble(Vector3D::getZ))
            .orElse(Vector3D.ZERO);
    return new EyePosition(
        new Vector3D(0, lowest.getY(), lowest.getZ()), (along.getMin() + along.getMax()) / 2);
  }

  /** The eyes' field is largest here, and that of the frontal lobes higher up. */
  boolean isAtFrontRim(Channel sensor) {
    return sensor.isPlaced()
        && sensor.position().getY() > middle
        && sensor.position().getZ() < brow.getZ() + RIM;
  }

  /** What a magnetometer sees of a current along x, y and z in both eyes, by Biot and Savart. */
  Vector3D fields(Channel sensor) {
    Vector3D sum = Vector3D.ZERO;
    for (int side : new int[] {-1, 1}) {
      Vector3D eye = brow.add(new Vector3D(side * EYE.getX(), EYE.getY(), EYE.getZ()));
      Vector3D way = sensor.position().subtract(eye);
      double falloff = Math.pow(way.getNormSq() + BLUR * BLUR, -1.5);
      sum = sum.add(falloff, way.crossProduct(sensor.axis(2)));
    }
    return sum;
  }
}
