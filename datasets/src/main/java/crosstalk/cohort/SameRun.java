package crosstalk.cohort;

import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.recording.Naming;
import crosstalk.recording.Recording;
import crosstalk.sensors.DevicePose;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Displacement;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether a row's forward solution was made for the sensors where its recording has them. */
public final class SameRun {
  private SameRun() {}

  /**
   * The files of the recording in a column, as {@link OpenRecording#partsOf} gives them. It is
   * checked here, so that a result in the store is no way round the check.
   *
   * @throws InputException if the forward solution is of another run or cap
   */
  public static List<Location> parts(Cohort cohort, Cohort.Member member, String column) {
    Location file = cohort.file(member, column);
    try (OpenRecording open = new OpenRecording(file)) {
      require(open.recording(), cohort, member);
      return Stream.concat(Stream.of(file), open.files().stream()).distinct().toList();
    }
  }

  private static void require(Recording opened, Cohort cohort, Cohort.Member member) {
    Optional<Location> layout = cohort.find(member, "electrodes").filter(Location::exists);
    if (layout.isEmpty()
        && opened.sensors().channels().stream()
            .noneMatch(c -> c.type().isPresent() && c.isPlaced())) {
      return;
    }
    Location forward = cohort.file(member, "forward");
    SensorArray modelled = forward.read(ForwardFile::readSensors);
    Measurement recorded = Naming.after(modelled.names(), opened).measurement();
    if (!DevicePose.isKnown(recorded)) {
      // A forward solution may have the position of another run of the sitting, but must have one.
      DevicePose.require(
          new Measurement(modelled, true, Digitisation.NONE, Optional.empty()), opened.name());
    }
    Optional<Displacement> coils = Displacement.ofCoils(recorded, modelled);
    if (coils.isPresent() && coils.get().isTooLarge()) {
      throw InputException.in(
          opened.name(),
          "has another head position than " + cause(forward, "MEG sensors", coils.get()),
          "Give each run its own forward solution, as 'crosstalk forward' does, or bring"
              + " the runs to one head position with MaxFilter.");
    }
    if (layout.isEmpty() && member.cell("info").isPresent()) {
      return; // its electrodes replace the recording's on purpose
    }
    // The recording's fiducials say nothing of a layout's frame.
    Measurement bare = recorded.with(recorded.sensors().channels(), Digitisation.NONE);
    Measurement placed = layout.map(file -> ElectrodeFile.read(file).place(bare)).orElse(recorded);
    Optional<Displacement> cap = Displacement.ofElectrodes(placed, modelled);
    if (cap.isPresent() && cap.get().isTooLarge()) {
      throw InputException.in(
          layout.map(Location::name).orElse(opened.name()),
          "has its cap elsewhere than " + cause(forward, "electrodes", cap.get()),
          "Give the forward solution of this person and sitting. If it was made from other"
              + " positions on purpose, name their file in the column electrodes.");
    }
  }

  private static String cause(Location forward, String sensors, Displacement found) {
    return Words.format(
        "the forward solution %s: their %s lie a median of %.1f mm apart, and the limit is %.0f mm",
        forward.name(), sensors, 1e3 * found.distance(), 1e3 * found.limit());
  }
}
