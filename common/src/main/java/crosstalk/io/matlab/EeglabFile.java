package crosstalk.io.matlab;

import static java.util.Collections.nCopies;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import crosstalk.io.RecordingPath;
import crosstalk.io.WrongFile;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Axes;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** EEGLAB's datasets: continuous or in epochs, with their samples inside or in an .fdt file. */
public final class EeglabFile {
  static final Set<String> FIELDS =
      Set.of(
          ("EEG nbchan pnts trials srate xmin chanlocs chaninfo labels type description X Y Z unit"
                  + " nosedir nodatchans removedchans event latency duration epoch eventtype"
                  + " eventlatency")
              .split(" "));

  private static final double MICROVOLT = 1e-6;
  private static final String CHECK = "Run eeg_checkset on it in EEGLAB, and save it again.";

  private final RecordingPath path;
  private final MatValue eeg;
  private final List<String> notes = new ArrayList<>();

  private EeglabFile(RecordingPath path, MatValue eeg) {
    this.path = path;
    this.eeg = eeg;
  }

  public static boolean fits(RecordingPath file) {
    return !file.isFolder() && file.endsWith(".set");
  }

  public static Recording open(RecordingPath file) {
    return open(
        file, new MatValue.Struct(MatFile.read(file.open(), FIELDS::contains, "data"::equals)));
  }

  /** The dataset's fields are the file's variables since EEGLAB 2021, and were in EEG before. */
  static Recording open(RecordingPath file, MatValue variables) {
    MatValue eeg = variables;
    while (eeg.field("EEG") instanceof MatValue.Struct inner) {
      eeg = inner;
    }
    if (eeg.field("srate").isEmpty() || eeg.field("data").isEmpty()) {
      throw InputException.in(
          file.name(),
          variables.field("ALLEEG").isEmpty()
              ? "holds no EEGLAB dataset with samples"
              : "holds ALLEEG, and not one dataset",
          "Save each dataset on its own with pop_saveset.");
    }
    return new EeglabFile(file, eeg).read();
  }

  private Recording read() {
    MatValue data = MatFile.plain(path.open(), "data", eeg.field("data"));
    int count = Limits.CHANNELS.check(path.name(), (long) eeg.field("nbchan").number());
    int points = MatFile.length(path.name(), eeg.field("pnts").number());
    int trials =
        eeg.field("trials").isEmpty()
            ? 1
            : MatFile.length(path.name(), eeg.field("trials").number());
    int length = MatFile.length(path.name(), (double) points * trials);
    List<MatValue> locations = eeg.field("chanlocs").items();
    if (!locations.stream().allMatch(MatValue.Struct.class::isInstance)) {
      locations = List.of();
    }
    if (count == 0 || (!locations.isEmpty() && locations.size() != count)) {
      throw InputException.in(
          path.name(),
          Words.format("has %,d channels, and chanlocs for %,d", count, locations.size()),
          CHECK);
    }
    List<MatValue> channels = locations.isEmpty() ? nCopies(count, MatValue.Cells.NONE) : locations;
    List<String> names = IntStream.range(0, count).mapToObj(i -> name(channels.get(i), i)).toList();

    int[] kinds = new int[count];
    double[] scales = new double[count];
    for (int i = 0; i < count; i++) {
      String type = channels.get(i).field("type").text();
      kinds[i] = ChannelKinds.of(type, names.get(i)).orElse(Channel.EEG);
      // EEGLAB holds microvolts. MNE-Python's export scales its "stim" channels like the others.
      scales[i] = kinds[i] == Recording.TRIGGER && !type.equalsIgnoreCase("stim") ? 1 : MICROVOLT;
    }
    Recording.Samples samples;
    if (data instanceof MatValue.Numeric array) {
      samples = inside(array, scales, length);
    } else {
      RecordingPath beside = beside(data.text());
      length = stored(beside, count, length, trials == 1 && !beside.endsWith(".dat"));
      Numbers stored = NumberEncoding.FLOAT_32.in(beside.open(), 0, ByteOrder.LITTLE_ENDIAN);
      samples = Stretch.whole(stored, length, !beside.endsWith(".dat"), scales);
    }
    SensorArray sensors = Recording.named(names, i -> kinds[i]);
    double rate = eeg.field("srate").number();
    int epochLength = trials > 1 ? points : 0;
    Recording recording =
        new Recording(
                path.name(), sensors, List.of(), rate, length, epochLength, List.of(), samples)
            .withAcquisitions(
                i -> Acquisition.of(names.get(i)).withUnit(scales[i] < 1 ? "µV" : "", scales[i]));
    ElectrodePositions cap = cap(channels);
    return cap.place(new EeglabEvents(path.open(), eeg).addTo(recording.withNotes(notes)));
  }

  private String name(MatValue channel, int index) {
    String label = MatFile.plain(path.open(), "chanlocs.labels", channel.field("labels")).text();
    return label.isEmpty() ? Words.format("EEG %03d", index) : label;
  }

  private Recording.Samples inside(MatValue.Numeric array, double[] scales, int length) {
    if (array.size() != (long) scales.length * length
        || (array.rows() != scales.length && scales.length > 1)) {
      throw InputException.in(
          path.name(),
          Words.format(
              "states %,d channels and %,d samples, and holds an array of %s",
              scales.length, length, Arrays.toString(array.shape())),
          CHECK);
    }
    return Stretch.whole(array.elements(), length, true, scales);
  }

  /**
   * Files are renamed, and the name inside stays. The file of the dataset's own name comes first,
   * as in EEGLAB, since the stated one may by now be another subject's.
   */
  private RecordingPath beside(String stated) {
    String name = stated.replaceFirst("(?s).*[/\\\\]", "");
    String ending = name.toLowerCase(Locale.ROOT).endsWith(".dat") ? ".dat" : ".fdt";
    boolean usable = name.matches("(?i).+\\.(fdt|dat)");
    RecordingPath own =
        path.sibling(path.stem() + (usable ? name.substring(name.length() - 4) : ending));
    if (own.exists()) {
      if (usable && !name.equals(own.fileName()) && path.sibling(name).exists()) {
        notes.add(
            Words.format(
                "names %s as its samples; those of its own name, %s, are read",
                Words.quote(name), Words.quote(own.fileName())));
      }
      return own;
    } else if (usable && path.sibling(name).exists()) {
      return path.sibling(name);
    }
    throw InputException.in(
        path.name(),
        "keeps its samples in " + Words.quote(name) + ", which is not beside it",
        "Put the .set and its " + ending + " file in one folder, under the same name.");
  }

  /** The number of samples in the .fdt file. Continuous data may be longer than stated. */
  private int stored(RecordingPath beside, int channels, int stated, boolean mayDiffer) {
    Bytes file = beside.open();
    long each = (long) Float.BYTES * channels;
    if (file.size() == each * stated) {
      return stated;
    } else if (file.size() < each * stated
        && file.size() < 1 << 12
        && beside.head(64).matches("(?s)[\\s\\p{Print}]*")) {
      throw WrongFile.of(file, "EEGLAB's samples", "Copy the file again.");
    }
    // A file whose size is a multiple of the stated length has more channels, so it is another
    // dataset's.
    if (mayDiffer
        && file.size() > each * stated
        && file.size() % each == 0
        && file.size() % ((long) Float.BYTES * stated) != 0) {
      notes.add(
          Words.format(
              "states %,d samples, and %s holds %,d; all are read",
              stated, beside.fileName(), file.size() / each));
      return MatFile.length(file.name(), (double) file.size() / each);
    }
    throw InputException.in(
        file.name(),
        Words.format(
            "has %,d bytes, and %s states %,d channels of %,d samples, which take %,d",
            file.size(), path.fileName(), channels, stated, each * stated),
        "Copy both files again, or save the dataset again from EEGLAB.");
  }

  private ElectrodePositions cap(List<MatValue> channels) {
    MatValue info = eeg.field("chaninfo");
    String nose = info.field("nosedir").text().toUpperCase(Locale.ROOT);
    List<ElectrodePositions.Point> others = new ArrayList<>();
    for (String list : List.of("nodatchans", "removedchans")) {
      for (MatValue point : info.field(list).items()) {
        Vector3D position = position(point, nose);
        others.add(new ElectrodePositions.Point(point.field("description").text(), position));
        others.add(new ElectrodePositions.Point(point.field("labels").text(), position));
      }
    }
    return new ElectrodePositions(
        channels.stream().map(channel -> position(channel, nose)).toList(),
        others,
        info.field("unit").text(),
        nose.matches("([+-]?[XY])?") ? Axes.FRONT_LEFT_UP : Axes.UNSTATED);
  }

  /** A point's position, turned so that x points to the nose. */
  private static Vector3D position(MatValue point, String nose) {
    double x = point.field("X").number();
    double y = point.field("Y").number();
    double z = point.field("Z").number();
    return switch (nose) {
      case "+Y", "Y" -> new Vector3D(y, -x, z);
      case "-X" -> new Vector3D(-x, -y, z);
      case "-Y" -> new Vector3D(-y, x, z);
      default -> new Vector3D(x, y, z);
    };
  }
}
