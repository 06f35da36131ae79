package crosstalk.io.freesurfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.io.BinaryOutput;
import crosstalk.io.Bytes;
import crosstalk.io.WrongFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** FreeSurfer's triangle surfaces, such as {@code lh.white}. Coordinates are millimetres. */
public final class SurfaceFile {
  private static final int TRIANGLES = 0xfffffe;

  /** The footer's tag 2, "use real RAS", set to 1. */
  private static final String IN_SCANNER = "\0\0\0\2\0\0\0\1";

  private static final Pattern CENTRE =
      Pattern.compile(
          "(?s)valid *= *1.{0,4096}?\\nc_?ras *="
              + " +([-+]?\\d+(?:\\.\\d*)?(?:[eE][-+]?\\d{1,2})?)".repeat(3));

  private SurfaceFile() {}

  public static Mesh read(Bytes file) {
    if (BigEndianReader.magic(file) != TRIANGLES) {
      throw WrongFile.of(
          file,
          "a FreeSurfer surface",
          "Give the triangle surface that recon-all wrote; mris_convert converts others.");
    }
    BigEndianReader in = new BigEndianReader(file, 3);
    in.skipStamp();
    int vertices = Limits.VERTICES.check(file.name(), in.nextInt());
    int triangles = Limits.TRIANGLES.check(file.name(), in.nextInt());
    Mesh mesh = new Mesh(new Points(in.floats(3 * vertices)), in.ints(3 * triangles));
    if (triangles == 0
        || Arrays.stream(mesh.triangles()).anyMatch(corner -> corner < 0 || corner >= vertices)) {
      throw file.damaged("its triangles do not fit its vertices");
    }
    if (!mesh.points().isFinite()) {
      throw file.damaged("it holds NaN or infinity");
    }
    return mesh;
  }

  /**
   * From a surface's coordinates to the scanner's, in metres: a shift by the {@code c_ras} in its
   * footer. None if it has no valid footer, or is in the scanner's coordinates already.
   */
  public static Transform readToScanner(Bytes file) {
    Mesh mesh = read(file);
    BigEndianReader in = new BigEndianReader(file, 3);
    in.skipStamp();
    String footer = in.textAfter(8 + 12L * (mesh.vertexCount() + mesh.triangleCount()));
    Matcher centre = CENTRE.matcher(footer);
    Vector3D shift =
        !footer.startsWith(IN_SCANNER) && centre.find()
            ? new Vector3D(
                Double.parseDouble(centre.group(1)),
                Double.parseDouble(centre.group(2)),
                Double.parseDouble(centre.group(3)))
            : Vector3D.ZERO;
    return Transform.rigid(Frame.MRI, Frame.SCANNER, Rotation.IDENTITY, shift.scalarMultiply(1e-3));
  }

  /** Reads a sphere about the origin, and gives it radius one. */
  public static Mesh readSphere(Bytes file) {
    Mesh mesh = read(file);
    DoubleSummaryStatistics radii =
        IntStream.range(0, mesh.vertexCount())
            .mapToDouble(i -> mesh.points().get(i).getNorm())
            .summaryStatistics();
    if (!(radii.getMin() > 0.7 * radii.getMax())) {
      throw InputException.in(
          file.name(),
          Words.format(
              "is not a sphere: its radius runs from %.3g to %.3g", radii.getMin(), radii.getMax()),
          "Give the sphere that recon-all wrote.");
    }
    return mesh.withPoints(mesh.points().unit());
  }

  public static void write(OutputStream stream, Mesh mesh) throws IOException {
    BinaryOutput out = new BinaryOutput(stream);
    out.bytes("\u00ff\u00ff\u00fecreated by Crosstalk\n\n".getBytes(ISO_8859_1));
    out.ints(mesh.vertexCount(), mesh.triangleCount());
    out.asFloats(mesh.points().xyz());
    out.ints(mesh.triangles());
  }
}
