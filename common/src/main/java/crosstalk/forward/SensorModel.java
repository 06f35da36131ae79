package crosstalk.forward;

import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Cores;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Compensation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The channels of a forward solution, as sums over coils and electrodes: a compensated channel
 * takes in reference coils, and an electrode is measured against its reference.
 */
public final class SensorModel {
  private static final int SOURCES_AT_ONCE = 128;

  private final SensorArray sensors;
  private final Coils coils;
  private final Points electrodes;
  private final List<Sum> sums = new ArrayList<>();

  /** One channel, from rows of a {@link LeadField}. */
  private record Sum(int[] rows, double[] weights) {
    void add(Matrix gain, Matrix into, int row) {
      for (int k = 0; k < rows.length; k++) {
        for (int j = 0; j < gain.columns(); j++) {
          into.data()[row + j * into.rows()] += weights[k] * gain.get(rows[k], j);
        }
      }
    }
  }

  /** Takes every MEG and EEG channel; each must have a position. */
  public SensorModel(Measurement measurement, CoilTypes types) {
    SensorArray all = measurement.sensors();
    List<Channel> meg = ofKind(all, Channel.MEG);
    List<Channel> eeg = ofKind(all, Channel.EEG);
    List<Channel> channels = Stream.concat(meg.stream(), eeg.stream()).toList();
    sensors =
        new SensorArray(
            channels,
            List.copyOf(
                ChannelNames.mentioned(channels.stream().map(Channel::name).toList(), all.bads())),
            all.deviceToHead());
    List<Channel> loops = new ArrayList<>(meg);
    if (all.compensationGrade().orElse(0) > 0) {
      loops.addAll(compensate(measurement, meg));
    } else {
      IntStream.range(0, meg.size())
          .forEach(i -> sums.add(new Sum(new int[] {i}, new double[] {1})));
    }
    coils =
        new Coils(
            loops.stream().map(c -> types.of(c).placed(c, all.deviceToHead())).toList(),
            Points.of(loops.size(), i -> all.deviceToHead().apply(loops.get(i).position())));
    List<Vector3D> references =
        eeg.stream().flatMap(c -> c.reference().stream()).distinct().toList();
    electrodes =
        Points.of(Stream.concat(eeg.stream().map(Channel::position), references.stream()).toList());
    for (int i = 0; i < eeg.size(); i++) {
      int row = loops.size() + i;
      sums.add(
          eeg.get(i)
              .reference()
              .map(
                  at ->
                      new Sum(
                          new int[] {row, loops.size() + eeg.size() + references.indexOf(at)},
                          new double[] {1, -1}))
              .orElseGet(() -> new Sum(new int[] {row}, new double[] {1})));
    }
  }

  /** MEG first, then EEG. */
  public SensorArray sensors() {
    return sensors;
  }

  /** The positions of one kind of channel, in head coordinates. */
  public Points positions(int kind) {
    Points own = Points.of(ofKind(sensors, kind).stream().map(Channel::position).toList());
    return kind == Channel.MEG ? own.map(sensors.deviceToHead()::apply) : own;
  }

  /** A lead field with a row per channel. */
  public LeadField in(HeadModel head) {
    LeadField raw = head.seenBy(coils, electrodes);
    return sources -> {
      Matrix gain = raw.at(sources);
      Matrix summed = Matrix.zeros(sums.size(), gain.columns());
      for (int i = 0; i < sums.size(); i++) {
        sums.get(i).add(gain, summed, i);
      }
      return summed;
    };
  }

  /** The free-orientation solution, from a lead field that {@link #in} gave. */
  public Forward solve(LeadField field, List<SourceSpace> spaces, Transform mriToHead) {
    return solve(field, spaces, mriToHead, Cores.ONE);
  }

  /** The same on several cores. */
  public Forward solve(
      LeadField field, List<SourceSpace> spaces, Transform mriToHead, Cores cores) {
    ForwardLayout layout = new ForwardLayout(sensors, spaces, mriToHead, Frame.HEAD, false);
    Points sources = layout.positions().map(mriToHead::apply);
    FloatMatrix gain = FloatMatrix.zeros(sums.size(), 3 * sources.size());
    cores.map(
        Span.cut(sources.size(), SOURCES_AT_ONCE),
        span -> {
          gain.setColumns(
              3 * span.from(),
              field.at(Points.of(span.length(), i -> sources.get(span.from() + i))).toFloats());
          return span;
        });
    return new Forward(layout, gain);
  }

  /** Adds the sums of the MEG channels, and gives the references that they need. */
  private List<Channel> compensate(Measurement measurement, List<Channel> meg) {
    SensorArray all = measurement.sensors();
    int grade = all.compensationGrade().orElseThrow();
    String remedy =
        "Give the recording with its reference channels, as it was before channels were picked.";
    if (meg.stream().anyMatch(channel -> channel.coil() >> 16 != grade)) {
      throw new InputException(
          "its MEG channels are at different compensation grades.",
          "Bring them to one with apply_gradient_compensation.");
    }
    Compensation compensation =
        measurement
            .compensation()
            .orElseThrow(
                () ->
                    new InputException(
                        "it is at compensation grade "
                            + grade
                            + ", but lacks the weights of that grade.",
                        remedy));
    int[] places = ChannelNames.match(compensation.references(), all.names());
    List<String> absent =
        IntStream.range(0, places.length)
            .filter(
                j -> places[j] == ChannelNames.ABSENT || !all.channels().get(places[j]).isPlaced())
            .mapToObj(compensation.references()::get)
            .toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "it is at compensation grade "
              + grade
              + ", but lacks the reference sensors "
              + Words.some(absent)
              + ".",
          remedy);
    }
    int[] rows =
        ChannelNames.match(meg.stream().map(Channel::name).toList(), compensation.channels());
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      if (row == ChannelNames.ABSENT) {
        throw new InputException(
            "its compensation has no weights for the channel "
                + Words.quote(meg.get(i).name())
                + ".",
            "Give the recording with its channels named as they were recorded.");
      }
      sums.add(
          new Sum(
              IntStream.concat(
                      IntStream.of(i), IntStream.range(meg.size(), meg.size() + places.length))
                  .toArray(),
              DoubleStream.concat(
                      DoubleStream.of(1),
                      IntStream.range(0, places.length)
                          .mapToDouble(j -> -compensation.weights().get(row, j)))
                  .toArray()));
    }
    return Arrays.stream(places).mapToObj(all.channels()::get).toList();
  }

  private static List<Channel> ofKind(SensorArray sensors, int kind) {
    return sensors.channels().stream().filter(channel -> channel.kind() == kind).toList();
  }
}
