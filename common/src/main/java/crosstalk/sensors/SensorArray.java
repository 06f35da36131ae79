package crosstalk.sensors;

import crosstalk.geometry.Transform;
import java.util.List;
import java.util.OptionalInt;

/**
 * The channels of one measurement. MEG coils are in the device's frame, electrodes in the head's.
 */
public record SensorArray(List<Channel> channels, List<String> bads, Transform deviceToHead) {
  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  /** The grade of CTF compensation, which is 0 for other systems; empty without MEG. */
  public OptionalInt compensationGrade() {
    return channels.stream()
        .filter(c -> c.kind() == Channel.MEG)
        .mapToInt(c -> c.coil() >> 16)
        .max();
  }
}
