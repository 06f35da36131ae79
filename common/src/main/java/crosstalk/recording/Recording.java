package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Samples of channels over time. It reads from files that its maker keeps open.
 *
 * @param rate in hertz
 * @param epochLength if the file holds epochs, which then follow each other here, the samples in
 *     each; else 0
 */
public record Recording(
    String name,
    SensorArray sensors,
    List<Projection> projections,
    double rate,
    int length,
    int epochLength,
    List<Mark> marks,
    Samples samples) {
  /** The kind of a trigger channel. */
  public static final int TRIGGER = 3;

  /** The kind of a channel that is no sensor. */
  public static final int OTHER = 502;

  /** Reads samples from a file. */
  @FunctionalInterface
  public interface Samples {
    /**
     * A row for each of the channels, in tesla, tesla per metre or volts, and a column for each
     * sample.
     */
    Matrix read(int[] channels, Span span);
  }

  public Recording {
    if (!(rate >= 1 && rate <= 1e6) || length <= 0) {
      throw InputException.in(
          name,
          Words.format("has %,d samples at %s Hz", length, Words.number(rate)),
          "Copy or write the file again.");
    }
    Optional<String> twice =
        ChannelNames.repeated(
            sensors.channels().stream()
                .filter(c -> c.type().isPresent())
                .map(Channel::name)
                .toList());
    if (twice.isPresent()) {
      throw InputException.in(
          name,
          "names the channel " + Words.quote(twice.get()) + " twice",
          "Give each channel a name of its own.");
    }
  }

  /** For formats that give channels no more than a name. */
  public static SensorArray named(List<String> names, IntUnaryOperator kind) {
    return new SensorArray(
        IntStream.range(0, names.size())
            .mapToObj(
                i -> new Channel(names.get(i), kind.applyAsInt(i), 1, Channel.VOLT, new double[12]))
            .toList(),
        List.of(),
        Transform.identity(Frame.DEVICE, Frame.HEAD));
  }

  /** The volts in a unit that a file names, if it is a voltage. */
  public static OptionalDouble volts(String unit) {
    return switch (unit.strip().replace('µ', 'u').replace('μ', 'u').toLowerCase(Locale.ROOT)) {
      case "v" -> OptionalDouble.of(1);
      case "mv" -> OptionalDouble.of(1e-3);
      case "uv", "" -> OptionalDouble.of(1e-6);
      case "nv" -> OptionalDouble.of(1e-9);
      default -> OptionalDouble.empty();
    };
  }

  /** The stretches that were recorded without a break. */
  public List<Span> segments() {
    if (epochLength > 0) {
      return Span.cut(length, epochLength);
    }
    List<Span> segments = new ArrayList<>();
    int from = 0;
    for (Mark gap :
        marks.stream()
            .filter(Mark::isBreak)
            .sorted(Comparator.comparingDouble(Mark::onset))
            .toList()) {
      segments.add(new Span(from, Math.max(from, sample(gap.onset()))));
      from = Math.max(from, sample(gap.onset() + gap.length()));
    }
    segments.add(new Span(from, length));
    return segments.stream().filter(segment -> segment.length() > 0).toList();
  }

  /** The annotations, and each rise of the trigger channel under its new value. */
  public List<Mark> events() {
    List<Mark> events = new ArrayList<>(marks);
    List<Channel> channels = sensors.channels();
    // Vectorview sums its trigger lines in one channel.
    Optional<Integer> trigger =
        IntStream.range(0, channels.size())
            .boxed()
            .filter(i -> channels.get(i).kind() == TRIGGER)
            .min(Comparator.comparing(i -> !channels.get(i).name().matches("STI ?(014|101)")));
    long before = Long.MAX_VALUE;
    for (Span span : Span.cut(trigger.isPresent() ? length : 0, 1 << 12)) {
      double[] values = samples.read(new int[] {trigger.orElseThrow()}, span).data();
      for (int i = 0; i < values.length; i++) {
        long value = Math.round(values[i]);
        if (value > before) {
          events.add(new Mark(Long.toString(value), span.from() + i, 0));
        }
        before = value;
      }
    }
    return events;
  }

  private int sample(double at) {
    return (int) Math.max(0, Math.min(length, Math.round(at)));
  }
}
