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

  /** For each channel, the terms of its sum. */
  private final List<List<Term>> sums = new ArrayList<>();

  /** A row of a {@link LeadField}, and its weight. */
  private record Term(int row, double weight) {}

  /** Takes every MEG and EEG channel; each must have a position. */
  public SensorModel(Measurement measurement, CoilTypes types) {
    SensorArray all = measurement.sensors();
    List<Channel> meg = all.ofKind(Channel.MEG);
    List<Channel> eeg = all.ofKind(Channel.EEG);
    List<Channel> channels = Stream.concat(meg.stream(), eeg.stream()).toList();
    sensors = new SensorArray(channels, List.of(), all.deviceToHead()).withBads(all.bads());
    List<Channel> loops = new ArrayList<>(meg);
    if (all.compensationGrade().orElse(0) > 0) {
      loops.addAll(compensate(measurement, meg));
    } else {
      IntStream.range(0, meg.size()).forEach(i -> sums.add(List.of(new Term(i, 1))));
    }
    coils =
        new Coils(
            loops.stream().map(c -> types.of(c).placed(c, all.deviceToHead())).toList(),
            Channel.positions(loops).map(all.deviceToHead()::apply));
    List<Vector3D> references =
        eeg.stream().flatMap(c -> c.reference().stream()).distinct().toList();
    electrodes = Channel.positions(eeg).followedBy(Points.of(references));
    int firstReference = loops.size() + eeg.size();
    for (int i = 0; i < eeg.size(); i++) {
      Term own = new Term(loops.size() + i, 1);
      int reference = eeg.get(i).reference().map(references::indexOf).orElse(-1);
      sums.add(
          reference < 0 ? List.of(own) : List.of(own, new Term(firstReference + reference, -1)));
    }
  }

  /** MEG first, then EEG. */
  public SensorArray sensors() {
    return sensors;
  }

  /** A lead field with a row per channel. */
  public LeadField in(HeadModel head) {
    LeadField raw = head.seenBy(coils, electrodes);
    return sources -> {
      Matrix gain = raw.at(sources);
      Matrix summed = Matrix.zeros(sums.size(), gain.columns());
      for (int i = 0; i < sums.size(); i++) {
        for (Term term : sums.get(i)) {
          for (int j = 0; j < gain.columns(); j++) {
            summed.data()[i + j * summed.rows()] += term.weight * gain.get(term.row, j);
          }
        }
      }
      return summed;
    };
  }

  /** The free-orientation solution, on one core. */
  public Forward solve(HeadModel head, List<SourceSpace> spaces, Transform mriToHead) {
    return solve(in(head), spaces, mriToHead, Cores.ONE);
  }

  /** The same on several cores, from a lead field that {@link #in} gave. */
  public Forward solve(
      LeadField field, List<SourceSpace> spaces, Transform mriToHead, Cores cores) {
    ForwardLayout layout = new ForwardLayout(sensors, spaces, mriToHead, Frame.HEAD, false);
    Points sources = layout.positions().map(mriToHead::apply);
    FloatMatrix gain = FloatMatrix.zeros(sums.size(), 3 * sources.size());
    cores.map(
        Span.cut(sources.size(), SOURCES_AT_ONCE),
        span -> {
          gain.setColumns(3 * span.from(), field.at(sources.slice(span)).toFloats());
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
    String lacks = "it is at compensation grade " + grade + ", but lacks ";
    Compensation compensation =
        measurement
            .compensation()
            .orElseThrow(() -> new InputException(lacks + "the weights of that grade.", remedy));
    int[] places = ChannelNames.match(compensation.references(), all.names());
    List<String> absent =
        IntStream.range(0, places.length)
            .filter(
                j -> places[j] == ChannelNames.ABSENT || !all.channels().get(places[j]).isPlaced())
            .mapToObj(compensation.references()::get)
            .toList();
    if (!absent.isEmpty()) {
      throw new InputException(lacks + "the reference sensors " + Words.some(absent) + ".", remedy);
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
      List<Term> terms = new ArrayList<>(List.of(new Term(i, 1)));
      for (int j = 0; j < places.length; j++) {
        terms.add(new Term(meg.size() + j, -compensation.weights().get(row, j)));
      }
      sums.add(terms);
    }
    return Arrays.stream(places).mapToObj(all.channels()::get).toList();
  }
}
