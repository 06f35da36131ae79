package crosstalk.heads;

import crosstalk.cohort.OpenRecording;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.io.fiff.TransformFile;
import crosstalk.recording.Axes;
import crosstalk.sensors.Cap;
import crosstalk.sensors.CapShape;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Finds a cap whose positions are turned or mirrored, and sets it upright. */
record CapOrientation(SubjectSensors sensors, HeadFiles files) {
  /** A transform that was made for a turned cap has undone the turn already. */
  SubjectSensors upright() {
    Optional<Cap> cap = Cap.of(sensors.electrodes());
    if (cap.isEmpty()) {
      return files.isFitted() ? uprightByShape() : sensors;
    }
    if (files
        .find(Role.TRANS)
        .map(file -> file.read(TransformFile::read).inverse())
        .filter(cap.get()::isUprightAfter)
        .isPresent()) {
      return sensors;
    }
    return cap.get()
        .correction(files.isFitted() && isLoose())
        .map(found -> corrected(found, "by their standard names"))
        .orElse(sensors);
  }

  private SubjectSensors uprightByShape() {
    Optional<CapShape> shape = CapShape.of(sensors.electrodes());
    if (shape.isEmpty() || !isLoose()) {
      shape.ifPresent(CapShape::requireUpright);
      return sensors;
    }
    boolean stated = statesAxes();
    Optional<Cap.Correction> correction = shape.get().correction(stated);
    SubjectSensors set =
        correction.map(found -> corrected(found, "by their shape")).orElse(sensors);
    String note =
        Words.format(
            "its cap has neither fiducials nor known names, and was placed by its %s. No shape"
                + " shows a mirror image, so check that %s.",
            stated ? "stated axes and its shape" : "shape",
            CapShape.of(set.electrodes()).orElseThrow().bearings());
    return new SubjectSensors(
        set.measurement(), sensors.standard(), set.verbatim(), set.noted(note));
  }

  /** Whether the electrodes came without fiducials, and without anything else in their frame. */
  private boolean isLoose() {
    return !sensors.hasMeg()
        && (sensors.measurement().digitisation().fiducials().isEmpty() || hasForeignLandmarks());
  }

  /** A recording's landmarks say nothing of a layout that came in another frame. */
  private boolean hasForeignLandmarks() {
    return sensors.isCapAlone()
        && files
            .find(Role.ELECTRODES)
            .map(ElectrodeFile::read)
            .filter(layout -> layout.fiducials().isEmpty())
            .isPresent();
  }

  private boolean statesAxes() {
    if (files.find(Role.ELECTRODES).isPresent()) {
      return ElectrodeFile.statesAxes(files.get(Role.ELECTRODES));
    }
    if (files.headerOnly() || !OpenRecording.isRecording(files.sensors())) {
      return true;
    }
    try (OpenRecording open = new OpenRecording(files.sensors())) {
      return open.recording().header().axes() != Axes.UNSTATED;
    }
  }

  private SubjectSensors corrected(Cap.Correction correction, String evidence) {
    String fault = evidence + ", its electrodes " + correction.fault();
    Digitisation own = sensors.measurement().digitisation();
    boolean laidOut = files.find(Role.ELECTRODES).isPresent();
    if (sensors.hasMeg() && !laidOut) {
      throw new InputException(
          fault + ", and its MEG sensors may be too.",
          "Check that the nasion and the ear points were digitised in the right order.");
    }
    UnaryOperator<Vector3D> turn = correction.change()::apply;
    boolean sameFile =
        !laidOut
            || Arrays.equals(
                own.shape().xyz(), ElectrodeFile.read(files.get(Role.ELECTRODES)).shape().xyz());
    boolean foreign = hasForeignLandmarks();
    Digitisation turned =
        new Digitisation(
            own.fiducials().filter(three -> !foreign),
            sameFile ? own.shape().map(turn) : own.shape(),
            own.electrodes().map(turn),
            laidOut ? own.markers() : own.markers().map(turn));
    Measurement upright = sensors.measurement().with(sensors.changed(c -> c.moved(turn)), turned);
    return new SubjectSensors(
        upright, sensors.standard(), false, sensors.noted(fault + "; they were set right."));
  }
}
