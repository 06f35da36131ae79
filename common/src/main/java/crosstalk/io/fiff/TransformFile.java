package crosstalk.io.fiff;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/** A {@code -trans.fif} file: where the head lies in the MRI. */
public final class TransformFile {
  private static final String REMEDY = "Give the -trans.fif file that 'mne coreg' saved.";

  /** In metres: further than the origins of two frames within one head. */
  private static final double FURTHEST = 0.5;

  private TransformFile() {}

  /** From MRI to head, in whichever direction it was saved. */
  public static Transform read(Bytes file) {
    FifBlock root = FifTree.read(file);
    Transform transform =
        root.withDescendants()
            .flatMap(block -> TransformTags.find(block, Frame.MRI, Frame.HEAD).stream())
            .findFirst()
            .orElseThrow(() -> wrongFrames(root));
    if (!transform.isRigid()) {
      throw InputException.in(
          file.name(),
          "stretches or mirrors the head, and may only turn and move it",
          REMEDY + " To scale a template, leave the cell trans empty.");
    }
    if (transform.shift().getNorm() > FURTHEST) {
      throw InputException.in(
          file.name(),
          Words.format(
              "moves the head by %.1f m: millimetres were probably taken for metres",
              transform.shift().getNorm()),
          "Divide its translation by 1,000.");
    }
    return transform;
  }

  public static void write(OutputStream stream, Transform transform) throws IOException {
    FifOutput out = new FifOutput(stream);
    TransformTags.write(out, transform);
    out.finish();
  }

  private static InputException wrongFrames(FifBlock root) {
    Optional<Tag> other =
        root.withDescendants().flatMap(block -> block.tags(TagKind.TRANSFORM).stream()).findFirst();
    if (other.isEmpty()) {
      return root.lacks("transform between head and MRI", REMEDY);
    }
    ByteBuffer in = other.get().struct(Tag.TRANSFORM, 8);
    String frames = new Frame(in.getInt()).label() + " to " + new Frame(in.getInt()).label();
    return InputException.in(
        root.file().name(),
        "leads from " + frames + " coordinates, not between head and MRI",
        REMEDY);
  }
}
