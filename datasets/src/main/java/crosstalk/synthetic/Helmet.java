package crosstalk.synthetic;

import crosstalk.fault.Words;
import crosstalk.forward.CoilTypes;
import crosstalk.geometry.Points;
import crosstalk.sensors.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Sensors spread evenly over the top of a round head whose centre is the origin. */
public final class Helmet {
  private static final double RADIUS = 0.115;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** The sine of the latitude down to which sensors reach. */
  private static final double LOWEST = -0.4;

  private Helmet() {}

  /** At each site, two planar gradiometers and a magnetometer; in the device's frame. */
  public static List<Channel> coils(int sites) {
    List<Channel> channels = new ArrayList<>();
    for (int site = 0; site < sites; site++) {
      Vector3D normal = direction(site, sites);
      Vector3D x = normal.orthogonal();
      Vector3D y = normal.crossProduct(x);
      Vector3D at = normal.scalarMultiply(RADIUS);
      String name = Words.format("MEG %03d", site + 1);
      double[] upright = location(at, x, y, normal);
      channels.add(
          new Channel(
              name + 1, Channel.MEG, CoilTypes.VECTORVIEW_MAGNETOMETER, Channel.TESLA, upright));
      channels.add(gradiometer(name + 2, upright));
      channels.add(gradiometer(name + 3, location(at, y, x.negate(), normal)));
    }
    return channels;
  }

  private static Channel gradiometer(String name, double[] location) {
    return new Channel(
        name, Channel.MEG, CoilTypes.VECTORVIEW_GRADIOMETER, Channel.TESLA_PER_METRE, location);
  }

  /** On the scalp, in the head's frame. */
  static List<Channel> electrodes(int count, Vector3D centre, double scalp) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Channel.electrode(
                    Words.format("EEG %03d", i + 1), centre.add(scalp, direction(i, count))))
        .toList();
  }

  /** A Fibonacci spiral, tipped back to leave the face free. */
  private static Vector3D direction(int index, int count) {
    Vector3D upright =
        new Vector3D(index * GOLDEN_ANGLE, Math.asin(1 - (1 - LOWEST) * (index + 0.5) / count));
    return new Rotation(Vector3D.PLUS_I, 0.25, RotationConvention.VECTOR_OPERATOR).applyTo(upright);
  }

  private static double[] location(Vector3D... vectors) {
    return Points.of(vectors.length, i -> vectors[i]).xyz();
  }
}
