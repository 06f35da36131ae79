package crosstalk.recording;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.ChannelNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The events that a recording's trigger channels hold. */
public final class Triggers {
  private Triggers() {}

  /**
   * The annotations, and each rise of a trigger channel under its new value. If some wanted events
   * are of the form {@code channel/value}, those channels' rises are added under such labels; if
   * all are, no other channel is read.
   */
  public static List<Mark> events(Recording recording, List<String> wanted) {
    List<String> names = recording.sensors().names();
    List<Mark> events = new ArrayList<>(recording.marks());
    Set<String> prefixes = new HashSet<>();
    boolean others = wanted.isEmpty();
    for (String event : wanted) {
      String prefix = event.substring(0, Math.max(0, event.lastIndexOf('/')));
      int place =
          prefix.isEmpty() ? ChannelNames.ABSENT : ChannelNames.match(List.of(prefix), names)[0];
      others |= place == ChannelNames.ABSENT;
      if (place != ChannelNames.ABSENT && prefixes.add(prefix)) {
        events.addAll(rises(recording, new int[] {place}, prefix + "/"));
      }
    }
    if (others) {
      events.addAll(rises(recording, all(recording), ""));
    }
    return events;
  }

  private static List<Mark> rises(Recording recording, int[] channels, String prefix) {
    if (channels.length == 0) {
      return List.of();
    }
    String scanned = prefix + Arrays.toString(channels);
    return recording.samples().scannedOnce(scanned, () -> scan(recording, channels, prefix));
  }

  private static List<Mark> scan(Recording recording, int[] channels, String prefix) {
    List<Mark> events = new ArrayList<>();
    long[] before = new long[channels.length];
    Arrays.fill(before, Long.MAX_VALUE);
    for (Span span : Span.cut(recording.length(), 1 << 12)) {
      Matrix values = recording.samples().read(channels, span);
      for (int i = 0; i < channels.length; i++) {
        double unit = recording.acquisition(channels[i]).factor();
        for (int t = 0; t < span.length(); t++) {
          long value = Math.round(values.get(i, t) / unit);
          if (value > before[i]) {
            events.add(new Mark(prefix + value, span.from() + t, 0));
          }
          before[i] = value;
        }
      }
    }
    return events;
  }

  /** Vectorview sums its trigger lines in one channel; the lines themselves hold volts. */
  private static int[] all(Recording recording) {
    int[] triggers = recording.sensors().rows(channel -> channel.kind() == Recording.TRIGGER);
    for (int trigger : triggers) {
      if (recording.channel(trigger).name().matches("STI ?(014|101)")) {
        return new int[] {trigger};
      }
    }
    return triggers;
  }
}
