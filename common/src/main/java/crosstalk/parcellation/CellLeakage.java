package crosstalk.parcellation;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;

/**
 * The cohort's cross-talk between cells, as power, with the two hemispheres averaged. One pass over
 * the subjects gives it, and any parcels of whole cells can then be scored without reading the
 * subjects again.
 *
 * @param near from a cell into each cell of its own hemisphere
 * @param across from a cell into each of the other's
 * @param likeness an estimate of the squared correlation between two cells' CTFs
 * @param energy each cell's power over the whole cortex
 */
record CellLeakage(float[][] near, float[][] across, float[][] likeness, float[] energy) {
  /** Bounds the memory for maps. */
  private static final int CELLS_AT_ONCE = 256;

  static CellLeakage of(Cells cells, MirroredCortex cortex, GroupCrossTalk group) {
    int n = cells.count();
    List<Parcel> pairs = cortex.pairs(cells.regions());
    double[][][] power = new double[2][n][n];
    for (Span span : Span.cutEvenly(n, CELLS_AT_ONCE)) {
      List<ParcelMap> maps = group.rvCtfs(pairs.subList(2 * span.from(), 2 * span.to()));
      for (int i = 0; i < maps.size(); i++) {
        for (int j = 0; j < pairs.size(); j++) {
          double mean = mean(maps.get(i).rvCtf(), pairs.get(j).vertices());
          power[(i + j) % 2][span.from() + i / 2][j / 2] += mean * mean;
        }
      }
    }
    // An inverse's unit is arbitrary, and single precision has little range.
    double unit = Arrays.stream(power[0]).flatMapToDouble(Arrays::stream).max().orElseThrow();
    float[][] near = table(n, (a, b) -> ratio(power[0][a][b], unit));
    float[][] across = table(n, (a, b) -> ratio(power[1][a][b], unit));

    float[][] likeness = table(n, (a, b) -> likeness(near, a, b));
    float[] energy = new float[n];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        energy[a] += (near[a][b] + across[a][b]) * cells.size(b);
      }
    }
    return new CellLeakage(near, across, likeness, energy);
  }

  /**
   * How much of each member's power is in the first component of their CTFs. That component lies
   * where the strong members are most alike. The more they differ, the less of their power it
   * holds.
   */
  float[] inFirstComponent(int[] members) {
    float[] shares = new float[members.length];
    float[] weights = new float[members.length];
    float total = Float.MIN_NORMAL;
    for (int i = 0; i < members.length; i++) {
      weights[i] = energy[members[i]];
      total += weights[i];
    }
    float plain = 0;
    float sharpened = Float.MIN_NORMAL;
    for (int i = 0; i < members.length; i++) {
      float[] row = likeness[members[i]];
      float alike = 0;
      for (int j = 0; j < members.length; j++) {
        alike += row[members[j]] * weights[j];
      }
      alike /= total;
      shares[i] = alike * alike;
      plain += weights[i] * alike;
      sharpened += weights[i] * shares[i];
    }
    for (int i = 0; i < members.length; i++) {
      shares[i] *= plain / sharpened;
    }
    return shares;
  }

  /** The inverse's scale for each source cancels in this ratio. */
  private static double likeness(float[][] near, int a, int b) {
    double mutual = (double) near[a][b] * near[b][a];
    return Math.min(1, Math.sqrt(ratio(mutual, (double) near[a][a] * near[b][b])));
  }

  private static double ratio(double value, double unit) {
    return unit > 0 ? value / unit : 0;
  }

  private static double mean(float[] map, int[] vertices) {
    double sum = 0;
    for (int vertex : vertices) {
      sum += map[vertex];
    }
    return ratio(sum, vertices.length);
  }

  private static float[][] table(int size, Matrix.Entries entries) {
    float[][] table = new float[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        table[a][b] = (float) entries.at(a, b);
      }
    }
    return table;
  }
}
