package crosstalk.recording.screening;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One pass over some of a recording's sensors, a second at a time. */
public final class SampleSurvey {
  /** A channel is dead where it is this many times smaller than the median of its type. */
  static final int FAINT = 200;

  /** So many channels do not stand still together, for so many samples and seconds, by chance. */
  private static final int TOGETHER = 8;

  private static final double TOGETHER_SECONDS = 0.04;
  private static final int MOST_VALUES = 1 << 19;

  private final Recording recording;
  private final List<ChannelSurvey> channels;
  private final List<int[]> types;
  private final List<Span> dropouts = new ArrayList<>();
  private double[] lastColumn = new double[0];
  private int stillSince;

  private SampleSurvey(Recording recording, int[] chosen) {
    this.recording = recording;
    channels =
        Arrays.stream(chosen)
            .mapToObj(i -> new ChannelSurvey(recording.acquisition(i), recording.rate()))
            .toList();
    types = byType(recording, chosen);
  }

  /** Shows each window, with a row for each channel, to whatever else wants to see it. */
  static SampleSurvey of(Recording recording, int[] channels, BiConsumer<Span, Matrix> watcher) {
    SampleSurvey survey = new SampleSurvey(recording, channels);
    List<Mark> bad = recording.badMarks();
    int window = window(recording, channels.length);
    List<Dropouts> quiet =
        survey.types.stream().filter(type -> type.length >= TOGETHER).map(Dropouts::new).toList();
    for (Span segment : recording.segments()) {
      survey.stillSince = segment.from();
      for (Span span : segment.blocks(window)) {
        Matrix values = recording.samples().read(channels, span);
        boolean counts =
            2 * span.length() >= Math.min(window, segment.length())
                && bad.stream().noneMatch(mark -> mark.touches(span));
        survey.add(values, span, counts);
        if (counts) {
          quiet.forEach(type -> type.add(values, span));
        }
        watcher.accept(span, values);
      }
      survey.channels.forEach(channel -> channel.endRun(segment.to()));
      survey.endStillness(segment.to());
      survey.lastColumn = new double[0];
    }
    quiet.forEach(type -> survey.dropouts.addAll(type.found(recording.length())));
    return survey;
  }

  /** By its place among those that were asked for. */
  public ChannelSurvey channel(int place) {
    return channels.get(place);
  }

  /** Where all channels stand still, or nearly. */
  public List<Span> dropouts() {
    return dropouts;
  }

  /** For each sensor type among some channels, their places among those channels. */
  static List<int[]> byType(Recording recording, int[] channels) {
    List<int[]> types = new ArrayList<>();
    for (SensorType type : SensorType.values()) {
      IntPredicate ofType = i -> recording.channel(channels[i]).type().equals(Optional.of(type));
      types.add(IntStream.range(0, channels.length).filter(ofType).toArray());
    }
    types.removeIf(places -> places.length == 0);
    return types;
  }

  /** The samples that are looked at together: a second's, if memory allows. */
  static int window(Recording recording, int channels) {
    return (int)
        Math.max(32, Math.min(recording.rate(), MOST_VALUES / (double) Math.max(1, channels)));
  }

  /** The lower median of those above zero, or zero. */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> value > 0).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }

  /** A window's size counts unless it is marked bad, or is a short rest. */
  private void add(Matrix values, Span span, boolean counts) {
    double[] deviations = new double[channels.size()];
    Arrays.setAll(deviations, i -> channels.get(i).add(values, i, span));
    findDropouts(values, span);
    for (int[] places : counts ? types : List.<int[]>of()) {
      double median = median(Arrays.stream(places).mapToDouble(i -> deviations[i]));
      for (int i : places) {
        if (deviations[i] > 0 && deviations[i] * FAINT < median) {
          channels.get(i).addFaint(span);
        } else if (deviations[i] > 0) {
          channels.get(i).addSize(deviations[i]);
        }
      }
    }
  }

  private void findDropouts(Matrix values, Span span) {
    double[] data = values.data();
    int rows = values.rows();
    for (int t = 0; t < span.length(); t++) {
      boolean same =
          t == 0
              ? Arrays.equals(data, 0, rows, lastColumn, 0, lastColumn.length)
              : Arrays.equals(data, t * rows, (t + 1) * rows, data, (t - 1) * rows, t * rows);
      if (!same) {
        endStillness(span.from() + t);
      }
    }
    lastColumn = values.column(span.length() - 1);
  }

  private void endStillness(int end) {
    if (channels.size() >= TOGETHER
        && end - stillSince >= Math.max(TOGETHER, TOGETHER_SECONDS * recording.rate())) {
      dropouts.add(new Span(stillSince, end));
    }
    stillSince = end;
  }
}
