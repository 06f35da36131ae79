package crosstalk.io.fiff;

import crosstalk.io.Bytes;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.io.OutputStream;

/** The sensors of any FIF file that describes a measurement: raw, epochs, evoked or info alone. */
public final class InfoFile {
  private InfoFile() {}

  public static SensorArray read(Bytes file) {
    Block root = FifTree.read(file);
    return SensorTags.read(
        root.first(BlockKind.MEASUREMENT_INFO)
            .or(() -> root.first(BlockKind.PARENT_MEASUREMENT))
            .orElseThrow(
                () ->
                    root.lacks(
                        "description of sensors",
                        "Give a recording, or the file that write_info wrote.")));
  }

  /** The format wants a sampling rate, in hertz, even with no samples. */
  public static void write(OutputStream stream, SensorArray sensors, double samplingRate)
      throws IOException {
    FifOutput out = new FifOutput(stream);
    out.file(
        () ->
            out.block(
                BlockKind.MEASUREMENT,
                () ->
                    out.block(
                        BlockKind.MEASUREMENT_INFO,
                        () -> {
                          out.floats(TagKind.SAMPLING_RATE, samplingRate);
                          SensorTags.write(out, sensors);
                        })));
  }
}
