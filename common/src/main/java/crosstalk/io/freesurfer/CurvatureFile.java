package crosstalk.io.freesurfer;

import crosstalk.fault.Limits;
import crosstalk.io.BinaryOutput;
import crosstalk.io.Bytes;
import crosstalk.io.WrongFile;
import java.io.IOException;
import java.io.OutputStream;

/**
 * FreeSurfer's files of one value per vertex, such as {@code lh.curv}, which is positive in sulci.
 */
public final class CurvatureFile {
  private static final int VALUES = 0xffffff;

  private CurvatureFile() {}

  public static double[] read(Bytes file) {
    if (BigEndianReader.magic(file) != VALUES) {
      throw WrongFile.of(
          file,
          "a FreeSurfer curvature file",
          "Give the file that recon-all wrote, or remove this one.");
    }
    BigEndianReader in = new BigEndianReader(file, 3);
    int[] verticesTrianglesValues = in.ints(3);
    return in.floats(Limits.VERTICES.check(file.name(), verticesTrianglesValues[0]));
  }

  public static void write(OutputStream stream, double[] values, int triangles) throws IOException {
    BinaryOutput out = new BinaryOutput(stream);
    out.bytes(new byte[] {-1, -1, -1});
    out.ints(values.length, triangles, 1);
    out.asFloats(values);
  }
}
