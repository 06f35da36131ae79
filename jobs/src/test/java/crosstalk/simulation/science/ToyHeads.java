package crosstalk.simulation.science;

import crosstalk.anatomy.Hemisphere;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Parcel;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Heads with a source on each of the first grid vertices, 10 mm apart along a line. */
public final class ToyHeads {
  private ToyHeads() {}

  /** Each source has a sensor of its own, and its filter takes this share of both neighbours'. */
  public static ImagedHead leaking(int sources, double share) {
    return new ImagedHead(
        Matrix.of(sources, sources, (i, j) -> i == j ? 1 : Math.abs(i - j) == 1 ? share : 0)
            .toFloats(),
        Matrix.identity(sources).toFloats(),
        line(sources, 0.01),
        Points.of(sources, i -> Vector3D.PLUS_K),
        range(0, sources));
  }

  public static Points line(int count, double step) {
    return Points.of(count, i -> new Vector3D(step * i, 0, 0));
  }

  /** Of equal size, side by side. */
  public static List<Parcel> parcels(int count, int size) {
    return IntStream.range(0, count)
        .mapToObj(k -> new Parcel("p" + k, Hemisphere.LEFT, range(k * size, (k + 1) * size)))
        .toList();
  }

  public static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  /** One bin of the discrete Fourier transform, by its definition. */
  public static org.hipparchus.complex.Complex bin(
      double[] signal, int from, int length, double cycles) {
    double real = 0;
    double imaginary = 0;
    for (int t = 0; t < length; t++) {
      real += signal[from + t] * Math.cos(2 * Math.PI * cycles * t / length);
      imaginary -= signal[from + t] * Math.sin(2 * Math.PI * cycles * t / length);
    }
    return new org.hipparchus.complex.Complex(real, imaginary);
  }
}
