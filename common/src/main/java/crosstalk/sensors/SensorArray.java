package crosstalk.sensors;

import crosstalk.geometry.Transform;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The channels of one measurement. MEG coils are in the device's frame, electrodes in the head's.
 */
public record SensorArray(List<Channel> channels, List<String> bads, Transform deviceToHead) {
  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  public List<Channel> ofKind(int kind) {
    return channels.stream().filter(channel -> channel.kind() == kind).toList();
  }

  /** The indices of the channels that pass a test. */
  public int[] rows(Predicate<Channel> test) {
    return IntStream.range(0, channels.size()).filter(i -> test.test(channels.get(i))).toArray();
  }

  /** A copy in which the bad channels are those that a list mentions, in any spelling. */
  public SensorArray withBads(List<String> list) {
    return new SensorArray(
        channels, List.copyOf(ChannelNames.mentioned(names(), list)), deviceToHead);
  }

  /** The grade of CTF compensation, which is 0 for other systems; empty without MEG. */
  public OptionalInt compensationGrade() {
    return ofKind(Channel.MEG).stream().mapToInt(c -> c.coil() >> 16).max();
  }
}
