package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.recording.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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
    Map<String, MatValue> variables =
        MatFile.read(
            file,
            Stream.concat(Stream.of(FIELDS.split(" ")), EeglabFile.FIELDS.stream())
                .collect(Collectors.toSet()),
            Set.of("trial", "time", "data", "EEG"));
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
    return Optional.of(
        read(file, data, data.field("cfg").field("event").isEmpty() ? all : data.field("cfg"))
            .withNotes(
                found.size() > 1
                    ? List.of("holds the recordings " + Words.some(found) + "; only data is read")
                    : List.of()));
  }

  private static boolean isRaw(MatValue value) {
    return !value.field("label").isEmpty()
        && !value.field("trial").isEmpty()
        && !value.field("dimord").text().startsWith("rpt");
  }

  private static Recording read(Bytes file, MatValue data, MatValue withEvents) {
    List<String> names = MatFile.plain(file, "label", data.field("label")).texts();
    Limits.CHANNELS.check(file.name(), names.size());
    List<MatValue.Numeric> arrays = new ArrayList<>();
    for (MatValue trial : MatFile.plain(file, "trial", data.field("trial")).items()) {
      if (!(trial instanceof MatValue.Numeric array)
          || array.rows() != names.size()
          || array.shape().length != 2) {
        throw InputException.in(
            file.name(),
            Words.format(
                "has %s, and its trial %,d is no matrix with a row for each",
                Words.count(names.size(), "label"), arrays.size() + 1),
            "Remove empty trials, run ft_checkdata(data, 'datatype', 'raw'), and save it again.");
      }
      arrays.add(array);
    }
    TrialArrays trials = new TrialArrays(file, arrays);
    FieldTripTime time = new FieldTripTime(file, data, trials);
    Recording bare =
        new Recording(
            file.name(),
            Recording.named(names, i -> Recording.OTHER),
            List.of(),
            time.rate(),
            trials.length(),
            time.epochLength(),
            List.of(),
            trials.samples(DoubleStream.generate(() -> 1).limit(names.size()).toArray()));
    return new FieldTripChannels(data, time.addTo(bare, withEvents.field("event"))).read(trials);
  }
}
