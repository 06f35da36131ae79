package crosstalk.heads;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.coregistration.Placement;
import crosstalk.forward.coregistration.TemplateFit;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.io.fiff.FiducialsFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.sensors.Cap;
import crosstalk.sensors.CapShape;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.StandardElectrodes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds where an anatomy lies in the head frame: by the table's transform, or else by a fit. */
record Coregistration(HeadFiles files, ForwardSettings settings, HeadSurfaces anatomy) {
  Coregistration {
    if (anatomy.scalp().isEmpty() && (files.isFitted() || settings.spheresOnScalp())) {
      throw noScalp(files, "to fit");
    }
  }

  /** Where nothing was measured, a template keeps its size, and its fiducials give the frame. */
  TemplateFit.Result asItIs() {
    Transform toHead =
        files.isFitted()
            ? landmarks().toHead(Frame.MRI)
            : files.get(Role.TRANS).read(TransformFile::read);
    return new TemplateFit.Result(Placement.unscaled(toHead), 0);
  }

  /** Fits the anatomy to the digitisation, before the electrodes are placed. */
  TemplateFit.Result fit(Measurement measurement) {
    if (!files.isFitted()) {
      return asItIs();
    }
    Digitisation points = measurement.digitisation();
    return fit(
        points.fiducials().or(() -> ofFrame(measurement.sensors().channels())), points.onScalp());
  }

  /**
   * Missing fiducials are inferred from the electrodes' names, the MEG's frame or the cap's shape.
   */
  TemplateFit.Result fit(HeadSensors sensors) {
    if (!files.isFitted()) {
      return asItIs();
    }
    List<Channel> channels = sensors.sensorModel().sensors().channels();
    Supplier<StandardElectrodes> standard = () -> electrodes(asItIs().placement());
    Optional<Fiducials> digitised = sensors.digitisation().fiducials();
    return fit(
        digitised
            .or(() -> Cap.of(channels).map(cap -> cap.fiducials(standard.get())))
            .or(() -> ofFrame(channels))
            .or(() -> CapShape.of(channels).map(cap -> cap.fiducials(standard.get()))),
        sensors.onScalp());
  }

  /** MEG's head frame is defined by the fiducials, so it implies them even if the file has none. */
  private Optional<Fiducials> ofFrame(List<Channel> channels) {
    return Optional.of(landmarks().map(asItIs().placement().whole()::apply))
        .filter(three -> channels.stream().anyMatch(c -> c.kind() == Channel.MEG));
  }

  StandardElectrodes electrodes(Placement placement) {
    Mesh scalp =
        anatomy
            .conductorsScalp()
            .orElseThrow(() -> noScalp(files, "to place electrodes on"))
            .map(placement.whole()::apply);
    return files.isFitted()
        ? new StandardElectrodes(scalp, landmarks().map(placement.whole()::apply))
        : StandardElectrodes.inHeadFrame(scalp);
  }

  private TemplateFit.Result fit(Optional<Fiducials> fiducials, Points points) {
    if (fiducials.isEmpty()) {
      throw InputException.in(
          files.sensors().name(),
          "has no nasion and ear points, and too little of a cap to fit the template without them",
          "Give a recording or a layout with all three fiducials or with standard names, or a"
              + " transform in the column trans.");
    }
    TemplateFit.Result fit =
        new TemplateFit(anatomy.scalp().orElseThrow(), landmarks(), settings.scaling())
            .fit(fiducials.get(), points);
    if (!Arrays.stream(fit.placement().scale().toArray())
        .allMatch(factor -> factor > 0.4 && factor < 2)) {
      throw InputException.in(
          files.sensors().name(),
          "has a digitised head of less than half or over twice the template's size",
          "Check its fiducials, and that positions are in metres.");
    }
    return fit;
  }

  private Fiducials landmarks() {
    return files.get(Role.FIDUCIALS).read(FiducialsFile::read);
  }

  private static InputException noScalp(HeadFiles files, String purpose) {
    return new InputException(
        "the anatomy " + Words.quote(files.anatomy()) + " has no scalp " + purpose + ".",
        "Put *-head.fif or outer_skin.surf in its folder bem/.");
  }
}
