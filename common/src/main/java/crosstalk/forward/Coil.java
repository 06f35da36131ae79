package crosstalk.forward;

import crosstalk.geometry.Transform;
import crosstalk.sensors.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A MEG sensor, as points at which the field along a direction is weighted and summed. */
public record Coil(List<Sample> samples) {
  /** One such point, in metres; the direction is as long as the point's weight. */
  public record Sample(Vector3D point, Vector3D direction) {}

  /** The coil, moved from its own frame into the head's. */
  public Coil placed(Channel channel, Transform deviceToHead) {
    UnaryOperator<Vector3D> turn =
        v ->
            new Vector3D(
                v.getX(), channel.axis(0), v.getY(), channel.axis(1), v.getZ(), channel.axis(2));
    List<Sample> placed = new ArrayList<>();
    for (Sample sample : samples) {
      Vector3D point = deviceToHead.apply(channel.position().add(turn.apply(sample.point)));
      placed.add(new Sample(point, deviceToHead.turn(turn.apply(sample.direction))));
    }
    return new Coil(placed);
  }
}
