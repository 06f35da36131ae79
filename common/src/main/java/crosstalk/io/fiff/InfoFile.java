package crosstalk.io.fiff;

import crosstalk.geometry.Frame;
import crosstalk.io.Bytes;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** The sensors of any FIF file that describes a measurement: raw, epochs, evoked or info alone. */
public final class InfoFile {
  private InfoFile() {}

  public static SensorArray read(Bytes file) {
    return SensorTags.read(info(file));
  }

  /** The sensors, and all else that a head model needs of a recording. */
  public static Measurement readMeasurement(Bytes file) {
    return measurement(info(file));
  }

  static Measurement measurement(FifBlock info) {
    SensorArray sensors = SensorTags.read(info);
    return new Measurement(
        sensors,
        SensorTags.pose(info).isPresent(),
        DigitisationTags.read(info, Frame.HEAD),
        CompensationTags.read(info, sensors));
  }

  private static FifBlock info(Bytes file) {
    FifBlock root = FifTree.read(file);
    String remedy = "Give a recording, or the file that write_info wrote.";
    return root.first(BlockKind.MEASUREMENT_INFO)
        .or(() -> root.first(BlockKind.PARENT_MEASUREMENT))
        .orElseThrow(() -> root.lacks("description of sensors", remedy));
  }

  /** The format wants a sampling rate, in hertz, even with no samples. */
  public static void write(OutputStream stream, SensorArray sensors, double samplingRate)
      throws IOException {
    write(
        stream, new Measurement(sensors, true, Digitisation.NONE, Optional.empty()), samplingRate);
  }

  public static void write(OutputStream stream, Measurement measurement, double samplingRate)
      throws IOException {
    FifOutput out = new FifOutput(stream);
    out.start(BlockKind.MEASUREMENT);
    out.start(BlockKind.MEASUREMENT_INFO);
    out.floats(TagKind.SAMPLING_RATE, samplingRate);
    SensorTags.write(out, measurement.sensors(), true);
    DigitisationTags.write(out, measurement.digitisation(), Frame.HEAD);
    CompensationTags.write(out, measurement);
    out.end(BlockKind.MEASUREMENT_INFO);
    out.end(BlockKind.MEASUREMENT);
    out.finish();
  }
}
