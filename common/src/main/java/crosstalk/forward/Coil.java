package crosstalk.forward;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.sensors.Channel;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A MEG sensor as points at which the field along its normal is weighted and summed.
 *
 * @param points in head coordinates and metres
 */
public record Coil(Points points, double[] weights, Vector3D normal) {
  public static final int VECTORVIEW_GRADIOMETER = 3012;
  public static final int VECTORVIEW_MAGNETOMETER = 3024;

  /** The distance between the centres of a planar gradiometer's two loops. */
  private static final double BASELINE = 0.0168;

  /** The side of a magnetometer's square loop. */
  private static final double SIDE = 0.021;

  public static Coil of(Channel channel, Transform deviceToHead) {
    double gauss = SIDE / Math.sqrt(12);
    double[][] xyWeight =
        switch (channel.coil()) {
          case VECTORVIEW_GRADIOMETER ->
              new double[][] {{BASELINE / 2, 0, 1 / BASELINE}, {-BASELINE / 2, 0, -1 / BASELINE}};
          case VECTORVIEW_MAGNETOMETER ->
              new double[][] {
                {gauss, gauss, 0.25},
                {gauss, -gauss, 0.25},
                {-gauss, gauss, 0.25},
                {-gauss, -gauss, 0.25}
              };
          default ->
              throw new InputException(
                  "The channel "
                      + Words.quote(channel.name())
                      + " has the unknown coil type "
                      + channel.coil()
                      + ".",
                  "Make its forward solution with MNE-Python.");
        };
    return new Coil(
        Points.of(
            xyWeight.length,
            i ->
                deviceToHead.apply(
                    new Vector3D(
                        1,
                        channel.position(),
                        xyWeight[i][0],
                        channel.axis(0),
                        xyWeight[i][1],
                        channel.axis(1)))),
        Arrays.stream(xyWeight).mapToDouble(point -> point[2]).toArray(),
        deviceToHead.turn(channel.axis(2)));
  }
}
