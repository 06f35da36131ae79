package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Channel;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Looks for channels that would spoil every estimate: those with NaN in them, and flat ones. */
final class ChannelWatch {
  private static final String REMEDY =
      "Mark them as bad in the file, in the table's column bads, or with --bads.";

  private final Recording recording;
  private final int[] channels;
  private final boolean[] varies;
  private double[] first = new double[0];

  ChannelWatch(Recording recording, int[] channels) {
    this.recording = recording;
    this.channels = channels;
    varies = new boolean[channels.length];
  }

  /** Within a bad stretch, which only a filter's margin reaches, NaN becomes zero. */
  Matrix check(Matrix samples, Span span) {
    double[] data = samples.data();
    for (int at = 0; at < data.length; at++) {
      if (!Double.isFinite(data[at])) {
        int column = at / channels.length;
        Span sample = new Span(span.from() + column, span.from() + column + 1);
        if (recording.marks().stream().noneMatch(mark -> mark.isBad() && mark.touches(sample))) {
          throw InputException.in(
              recording.name(),
              Words.format(
                  "holds NaN or infinity at %.2f s in %s",
                  sample.from() / recording.rate(),
                  names(i -> !Double.isFinite(samples.get(i, column)))),
              REMEDY);
        }
        data[at] = 0;
      }
    }
    if (first.length == 0) {
      first = samples.column(0);
    }
    for (int i = 0; i < channels.length; i++) {
      for (int t = 0; !varies[i] && t < samples.columns(); t++) {
        varies[i] = samples.get(i, t) != first[i];
      }
    }
    return samples;
  }

  /** One electrode at zero is the reference, and no fault. */
  void requireAlive() {
    int[] flat = IntStream.range(0, channels.length).filter(i -> !varies[i]).toArray();
    boolean reference =
        flat.length == 1 && first[flat[0]] == 0 && channel(flat[0]).kind() == Channel.EEG;
    if (flat.length > 0 && !reference) {
      throw InputException.in(recording.name(), "is flat in " + names(i -> !varies[i]), REMEDY);
    }
  }

  private Channel channel(int place) {
    return recording.sensors().channels().get(channels[place]);
  }

  private String names(IntPredicate which) {
    return Words.some(
        IntStream.range(0, channels.length)
            .filter(which)
            .mapToObj(i -> channel(i).name())
            .toList());
  }
}
