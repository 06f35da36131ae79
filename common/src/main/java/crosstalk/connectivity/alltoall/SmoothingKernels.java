package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Column i is a Gaussian of voxel i's width over the grid, summing to one. It is the product of one
 * profile along the three axes.
 *
 * @param profiles for each voxel, its Gaussian at each offset from the most negative up
 * @param runs where each row of voxels along x begins, and where the last ends
 */
record SmoothingKernels(Lattice lattice, FloatMatrix profiles, int[] runs, float[] scales)
    implements PairMatrix {
  /** Smaller values are dropped, lest products be subnormal and so very slow. */
  private static final double LEAST = 1e-7;

  /** Takes widths in metres. */
  static SmoothingKernels of(Lattice lattice, double[] fwhm) {
    int reach = Arrays.stream(lattice.shape()).max().orElseThrow() - 1;
    int length = 2 * reach + 1;
    int[] next = lattice.next();
    int[] runs =
        IntStream.rangeClosed(0, fwhm.length)
            .filter(v -> v == 0 || v == fwhm.length || next[3 * (v - 1)] != v)
            .toArray();
    SmoothingKernels kernels =
        new SmoothingKernels(
            lattice, FloatMatrix.zeros(length, fwhm.length), runs, new float[fwhm.length]);
    float[] profiles = kernels.profiles.data();
    double[] partial = new double[length + 1];
    for (int v = 0; v < fwhm.length; v++) {
      double rate = -4 * Math.log(2) * Math.pow(lattice.step() / fwhm[v], 2);
      int middle = v * length + reach;
      for (int k = 0; k <= reach && rate * k * k > Math.log(LEAST); k++) {
        profiles[middle + k] = (float) Math.exp(rate * k * k);
        profiles[middle - k] = profiles[middle + k];
      }
      for (int k = 0; k < length; k++) {
        partial[k + 1] = partial[k] + profiles[v * length + k];
      }
      double sum = 0;
      for (int run = 0; run + 1 < runs.length; run++) {
        int from = kernels.offset(v, runs[run], 0) - v * length;
        sum +=
            kernels.across(v, runs[run])
                * (partial[from + runs[run + 1] - runs[run]] - partial[from]);
      }
      kernels.scales[v] = (float) (1 / sum);
    }
    return kernels;
  }

  @Override
  public int size() {
    return scales.length;
  }

  @Override
  public boolean isSymmetric() {
    return false;
  }

  @Override
  public FloatMatrix tile(Span rows, Span columns) {
    FloatMatrix tile = FloatMatrix.zeros(rows.length(), columns.length());
    IntStream within = Arrays.stream(runs).filter(v -> v > rows.from() && v < rows.to());
    int[] cuts = IntStream.concat(IntStream.of(rows.from(), rows.to()), within).sorted().toArray();
    for (int j = 0; j < columns.length(); j++) {
      write(columns.from() + j, cuts, tile.data(), j * rows.length() - rows.from());
    }
    return tile;
  }

  /** These voxels' kernels, as rows. */
  FloatMatrix asRows(int[] voxels) {
    FloatMatrix rows = FloatMatrix.zeros(voxels.length, size());
    float[] kernel = new float[size()];
    for (int i = 0; i < voxels.length; i++) {
      write(voxels[i], runs, kernel, 0);
      for (int j = 0; j < kernel.length; j++) {
        rows.data()[i + j * voxels.length] = kernel[j];
      }
    }
    return rows;
  }

  private void write(int owner, int[] cuts, float[] out, int shift) {
    float[] profile = profiles.data();
    for (int run = 0; run + 1 < cuts.length; run++) {
      int first = cuts[run];
      float factor = scales[owner] * across(owner, first);
      int from = offset(owner, first, 0) - first;
      for (int v = first; v < cuts[run + 1]; v++) {
        out[shift + v] = factor * profile[from + v];
      }
    }
  }

  private float across(int owner, int voxel) {
    return profiles.data()[offset(owner, voxel, 1)] * profiles.data()[offset(owner, voxel, 2)];
  }

  private int offset(int owner, int voxel, int axis) {
    return owner * profiles.rows()
        + profiles.rows() / 2
        + lattice.cell(voxel, axis)
        - lattice.cell(owner, axis);
  }
}
