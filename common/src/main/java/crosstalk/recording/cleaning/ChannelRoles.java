package crosstalk.recording.cleaning;

import crosstalk.fault.InputException;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Recording;
import crosstalk.sensors.CapNames;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.SensorType;
import crosstalk.sensors.StandardElectrodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The channels that cleaning reads, a row each: first the sensors that it judges, then those that
 * watch the eyes and the heart.
 *
 * @param channels each row's place in the recording
 * @param labels each row's name, without a prefix or a reference that the electrodes share
 * @param eyes rows, like the heart's
 */
record ChannelRoles(
    int[] channels, List<Channel> sensors, List<String> labels, int[] eyes, int[] heart) {
  private static final Pattern EYE = Pattern.compile(".*EOG.*|[VH]EO[ULR]?|[LR]OC|[IS]O[12]");
  private static final Pattern HEART = Pattern.compile(".*E[CK]G.*");

  private static final Pattern FOREHEAD = Pattern.compile("(FP|AFP?)(\\d+H?|Z)(-.*)?");

  /** The share of the sensors' length, from front to back, that counts as frontal. */
  private static final double FRONT = 0.3;

  static ChannelRoles of(Recording recording) {
    int count = recording.sensors().channels().size();
    List<String> bare = ElectrodeNames.bare(recording.sensors().names());
    boolean bipolar = ElectrodeNames.montage(bare).isPresent();
    // Formats without types leave the body's sensors among the electrodes, and one ear against the
    // other.
    IntPredicate offTheScalp =
        i ->
            recording.channel(i).kind() == Channel.EEG
                && (ElectrodeNames.isAuxiliary(bare.get(i))
                    || (!bipolar && ElectrodeNames.isDerivation(bare.get(i))));
    IntPredicate eye = i -> is(recording.channel(i), bare.get(i), ChannelKinds.EOG, EYE);
    IntPredicate heart = i -> is(recording.channel(i), bare.get(i), ChannelKinds.ECG, HEART);
    int[] sensors =
        Arrays.stream(recording.megAndEeg())
            .filter(i -> recording.acquisition(i).unusable().isEmpty())
            .filter(eye.or(heart).or(offTheScalp).negate())
            .toArray();
    if (sensors.length == 0) {
      throw InputException.in(
          recording.name(), "has no MEG or EEG channel", "Check its channels' types and units.");
    }
    int[] all =
        IntStream.concat(Arrays.stream(sensors), IntStream.range(0, count).filter(eye.or(heart)))
            .toArray();
    return new ChannelRoles(
        all,
        placed(Arrays.stream(sensors).mapToObj(recording::channel).toList()),
        Arrays.stream(all).mapToObj(bare::get).toList(),
        IntStream.range(0, all.length).filter(row -> eye.test(all[row])).toArray(),
        IntStream.range(0, all.length).filter(row -> heart.test(all[row])).toArray());
  }

  /**
   * Electrodes whose names all tell their places get those. They serve better than the file's own,
   * which may be in any frame. Of EGI's nets, the few that names place are enough to find the
   * forehead.
   */
  private static List<Channel> placed(List<Channel> sensors) {
    List<Channel> electrodes = sensors.stream().filter(c -> c.kind() == Channel.EEG).toList();
    CapNames names = CapNames.of(electrodes);
    boolean named =
        electrodes.stream().allMatch(names::knows)
            || (names.maker().isPresent() && electrodes.stream().noneMatch(Channel::isPlaced));
    List<Channel> placed = new ArrayList<>();
    for (Channel sensor : sensors) {
      if (named && sensor.kind() == Channel.EEG) {
        Vector3D place = names.find(sensor, StandardElectrodes.typical()).orElse(Vector3D.ZERO);
        placed.add(Channel.electrode(sensor.name(), place));
      } else {
        placed.add(sensor);
      }
    }
    return placed;
  }

  String label(int row) {
    return labels.get(row);
  }

  List<String> names() {
    return sensors.stream().map(Channel::name).toList();
  }

  String name(int row) {
    return sensors.get(row).name();
  }

  /** The rows of one type, less the named ones. */
  int[] rows(SensorType type, Set<String> without) {
    return IntStream.range(0, sensors.size())
        .filter(i -> sensors.get(i).type().orElseThrow() == type && !without.contains(name(i)))
        .toArray();
  }

  /** Whether a blink could be largest here. */
  boolean isNearTheEyes(int row, int[] rows) {
    return FOREHEAD.matcher(plain(label(row))).matches()
        || Arrays.stream(inFront(rows)).anyMatch(i -> i == row);
  }

  /** In capitals, without its type's prefix or padding. */
  static String plain(String name) {
    return name.toUpperCase(Locale.ROOT).replaceFirst("^EEG[ _-]*", "").replaceAll("[\\s._]", "");
  }

  private int[] inFront(int[] rows) {
    int[] placed = Arrays.stream(rows).filter(i -> sensors.get(i).isPlaced()).toArray();
    var range = Arrays.stream(placed).mapToDouble(this::forwards).summaryStatistics();
    double line = range.getMax() - FRONT * (range.getMax() - range.getMin());
    return Arrays.stream(placed).filter(i -> forwards(i) > line).toArray();
  }

  private double forwards(int row) {
    return sensors.get(row).position().getY();
  }

  private static boolean is(Channel channel, String label, int kind, Pattern names) {
    return channel.kind() == kind
        || (channel.kind() != Channel.MEG && names.matcher(plain(label)).matches());
  }
}
