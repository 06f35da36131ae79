package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** FieldTrip's raw structure, as ft_preprocessing gives it: one trial or many. */
public final class FieldTripFile {
  private static final String FIELDS =
      "label fsample sampleinfo trialinfo hdr chantype chanunit elec grad chanpos chanori elecpos"
          + " pnt pos coilpos coilori tra unit coordsys type fid balance current G1BR G2BR G3BR"
          + " labelold labelorg labelnew cfg event value sample duration dimord";

  private FieldTripFile() {}

  /** Any MATLAB file. One that holds an EEGLAB dataset is read as that. */
  public static boolean fits(RecordingPath file) {
    return !file.isFolder() && (file.endsWith(".mat") || MatFile.fits(file.open()));
  }

  /** Empty if the file holds neither a FieldTrip raw structure nor an EEGLAB dataset. */
  public static Optional<Recording> open(RecordingPath path) {
    Bytes file = path.open();
    Set<String> held = new HashSet<>(EeglabFile.FIELDS);
    held.addAll(List.of(FIELDS.split(" ")));
    Map<String, MatValue> variables =
        MatFile.read(file, held::contains, Set.of("trial", "time", "data", "EEG")::contains);
    MatValue all = new MatValue.Struct(variables);
    List<String> found =
        variables.keySet().stream().filter(name -> isRaw(all.field(name))).sorted().toList();
    if (found.isEmpty()
        && !(all.field("EEG").field("nbchan", "EEG").isEmpty()
            && all.field("ALLEEG", "nbchan").isEmpty())) {
      return Optional.of(EeglabFile.open(path, all));
    } else if (found.isEmpty() && !isRaw(all)) {
      return Optional.empty();
    } else if (found.size() > 1 && !found.contains("data")) {
      throw InputException.in(
          file.name(),
          "holds several recordings: " + Words.some(found),
          "Save each in a file of its own.");
    }
    MatValue data = found.isEmpty() ? all : all.field(found.size() > 1 ? "data" : found.get(0));
    Recording read =
        read(file, data, data.field("cfg").field("event").isEmpty() ? all : data.field("cfg"));
    String several = "holds the recordings " + Words.some(found) + "; only data is read";
    return Optional.of(found.size() > 1 ? read.withNote(several) : read);
  }

  private static boolean isRaw(MatValue value) {
    return !value.field("label").isEmpty()
        && !value.field("trial").isEmpty()
        && !value.field("dimord").text().startsWith("rpt");
  }

  private static Recording read(Bytes file, MatValue data, MatValue withEvents) {
    List<String> names = MatFile.plain(file, "label", data.field("label")).texts();
    Limits.CHANNELS.check(file.name(), names.size());
    double[] ones = DoubleStream.generate(() -> 1).limit(names.size()).toArray();
    List<Stretch> trials = new ArrayList<>();
    int length = 0;
    for (MatValue trial : MatFile.plain(file, "trial", data.field("trial")).items()) {
      if (!(trial instanceof MatValue.Numeric array)
          || array.rows() != names.size()
          || array.shape().length != 2) {
        throw InputException.in(
            file.name(),
            Words.format(
                "has %s, and its trial %,d is no matrix with a row for each",
                Words.count(names.size(), "label"), trials.size() + 1),
            "Remove empty trials, run ft_checkdata(data, 'datatype', 'raw'), and save it again.");
      }
      int start = length;
      length = MatFile.length(file.name(), start + (double) array.size() / array.rows());
      trials.add(new Stretch(array.elements(), new Span(start, length), true, ones));
    }
    FieldTripTime time =
        new FieldTripTime(file, data, trials.stream().map(Stretch::samples).toList());
    SensorArray sensors = Recording.named(names, i -> Recording.OTHER);
    Recording.Samples samples = Stretch.joined(trials);
    Recording bare =
        new Recording(
            file.name(),
            sensors,
            List.of(),
            time.rate(),
            length,
            time.epochLength(),
            List.of(),
            samples);
    return new FieldTripChannels(data, time.addTo(bare, withEvents.field("event"))).read();
  }
}
