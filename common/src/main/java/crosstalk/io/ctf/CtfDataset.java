package crosstalk.io.ctf;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.RecordingPath;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Axes;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A CTF dataset, at the grade of compensation that it was saved in. Its trials follow each other.
 */
public final class CtfDataset {
  private final RecordingPath folder;
  private final List<RecordingPath> files;

  private CtfDataset(RecordingPath folder) {
    this.folder = folder;
    files =
        folder.children().stream()
            .filter(file -> !file.isFolder() && !file.fileName().startsWith("."))
            .toList();
  }

  /** The folder, or one of its two main files. */
  public static boolean fits(RecordingPath path) {
    return path.isFolder()
        ? path.endsWith(".ds")
        : path.endsWith(".res4") || path.endsWith(".meg4");
  }

  public static Recording open(RecordingPath path) {
    return new CtfDataset(path.isFolder() ? path : path.parent()).read();
  }

  private Recording read() {
    RecordingPath res4 = ending(".res4").orElse(null);
    if (res4 == null) {
      throw InputException.in(
          folder.name(),
          "holds no .res4 file, or several and none of its own name",
          "Copy the whole dataset again; in a DataLad dataset, run 'datalad get' on it.");
    }
    Res4File resources = new Res4File(res4.open());
    Meg4Files trials = new Meg4Files(res4, resources);
    Optional<HeadPosition> head = HeadPosition.read(CtfTextFile.of(ending(".hc")));
    Transform pose =
        head.map(HeadPosition::deviceToHead).orElse(Transform.identity(Frame.DEVICE, Frame.HEAD));
    List<Channel> channels = resources.sensors().stream().map(Res4Channel::channel).toList();
    SensorArray sensors =
        new SensorArray(channels, List.of(), pose).withBads(named("BadChannels").lines());
    int length = trials.length();
    List<Mark> marks = new ArrayList<>(trials.breaks(length));
    marks.addAll(CtfMarks.events(named("MarkerFile.mrk"), resources));
    marks.addAll(CtfMarks.badTrials(named("ClassFile.cls"), resources));
    marks.addAll(CtfMarks.badSegments(named("bad.segments"), resources));
    marks.sort(Comparator.comparingDouble(Mark::onset));
    Measurement measurement =
        new Measurement(sensors, head.isPresent(), Digitisation.NONE, resources.compensation());
    Recording recording =
        new Recording(folder.name(), sensors, resources.rate(), length, marks, trials.samples())
            .withMeasurement(measurement)
            .withAcquisitions(i -> acquisition(resources.sensors().get(i)))
            .withPassBand(resources.band())
            .withTiming(Timing.on(resources.date()))
            .withNotes(notes(resources, trials));
    return place(recording, resources, head);
  }

  private static Acquisition acquisition(Res4Channel sensor) {
    Acquisition known = Acquisition.of(sensor.name()).withStep(sensor.scale());
    String why = "the .res4 file gives it no position or no gain";
    return sensor.isBroken() ? known.withUnusable(Optional.of(why)) : known;
  }

  private static List<String> notes(Res4File resources, Meg4Files trials) {
    List<String> notes = new ArrayList<>();
    if (resources.trials() != trials.count()) {
      notes.add(
          Words.format(
              "states %s and holds %,d; those that are there are read",
              Words.count(resources.trials(), "trial"), trials.count()));
    }
    if (resources.averaged() > 1) {
      notes.add("holds averages of " + resources.averaged() + " trials, and not single trials");
    }
    return notes;
  }

  /** Electrodes are in the .eeg file, or else the .res4 file; the head's shape in a .pos file. */
  private Recording place(Recording recording, Res4File resources, Optional<HeadPosition> head) {
    CtfTextFile cap = CtfTextFile.of(ending(".eeg"));
    Map<String, Vector3D> listed = new LinkedHashMap<>();
    for (String line : cap.lines()) {
      List<String> words = CtfTextFile.words(line);
      listed.put(
          words.get(Math.max(0, words.size() - 4)),
          new Vector3D(cap.numbers(line, 3)).scalarMultiply(0.01));
    }
    List<Vector3D> positions = List.copyOf(listed.values());
    int[] places = ChannelNames.match(resources.names(), List.copyOf(listed.keySet()));
    Digitisation coils =
        head.map(HeadPosition::onHead).map(Digitisation::of).orElse(Digitisation.NONE);
    IntFunction<Vector3D> position =
        i ->
            places[i] == ChannelNames.ABSENT
                ? resources.sensors().get(i).position()
                : positions.get(places[i]);
    Recording placed = recording.withPositions(position, coils, Axes.FRONT_LEFT_UP);
    return ending(".pos")
        .map(file -> HeadShapeFile.read(file.open()).addTo(placed, Axes.FRONT_LEFT_UP))
        .orElse(placed);
  }

  private CtfTextFile named(String name) {
    return CtfTextFile.of(
        files.stream().filter(file -> file.fileName().equalsIgnoreCase(name)).findFirst());
  }

  /** The file named as the folder, or the only one with this ending: folders get renamed. */
  private Optional<RecordingPath> ending(String ending) {
    List<RecordingPath> all = files.stream().filter(file -> file.endsWith(ending)).toList();
    return all.stream()
        .filter(file -> all.size() == 1 || file.stem().equals(folder.stem()))
        .findFirst();
  }
}
