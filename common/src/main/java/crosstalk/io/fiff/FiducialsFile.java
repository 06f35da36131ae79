package crosstalk.io.fiff;

import crosstalk.geometry.Frame;
import crosstalk.io.Bytes;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.io.IOException;
import java.io.OutputStream;

/** A {@code -fiducials.fif} file: the landmarks of an MRI. */
public final class FiducialsFile {
  private FiducialsFile() {}

  public static Fiducials read(Bytes file) {
    FifBlock root = FifTree.read(file);
    String remedy = "Mark and save them with 'mne coreg'.";
    return DigitisationTags.read(root, Frame.MRI)
        .fiducials()
        .orElseThrow(() -> root.lacks("nasion and ear points in MRI coordinates", remedy));
  }

  public static void write(OutputStream stream, Fiducials fiducials) throws IOException {
    FifOutput out = new FifOutput(stream);
    DigitisationTags.write(out, Digitisation.of(fiducials), Frame.MRI);
    out.finish();
  }
}
