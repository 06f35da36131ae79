package crosstalk.sensors;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import java.util.List;
import java.util.Optional;

/**
 * What a recording says about where its sensors were.
 *
 * @param posed whether it gives the device's position on the head
 * @param compensation that of its present grade, if the grade is above zero and the file has it
 */
public record Measurement(
    SensorArray sensors,
    boolean posed,
    Digitisation digitisation,
    Optional<Compensation> compensation) {
  /** No channels yet. */
  public static final Measurement NONE =
      new Measurement(
          new SensorArray(List.of(), List.of(), Transform.identity(Frame.DEVICE, Frame.HEAD)),
          false,
          Digitisation.NONE,
          Optional.empty());

  public Measurement with(List<Channel> channels, Digitisation points) {
    return new Measurement(
        new SensorArray(channels, sensors.bads(), sensors.deviceToHead()),
        posed,
        points,
        compensation);
  }
}
