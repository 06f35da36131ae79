package crosstalk.connectivity.links;

import java.util.Arrays;

/** Sorts indices by their values without boxing them. */
final class ArgSort {
  private ArgSort() {}

  /** The indices of the largest values, largest first. No value may be negative. */
  static int[] largest(double[] values, int most) {
    double least = 0;
    if (8 * most < values.length) {
      // Enough values reach the least of these maxima, so only they need sorting.
      least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < most; k++) {
        double best = 0;
        for (int i = k; i < values.length; i += most) {
          best = values[i] > best ? values[i] : best;
        }
        least = Math.min(least, best);
      }
    }
    long[] keys = new long[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= least) {
        keys[count++] = ((long) Float.floatToIntBits((float) values[i]) << 32) | i;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] order = new int[Math.min(most, count)];
    for (int k = 0; k < order.length; k++) {
      order[k] = (int) keys[count - 1 - k];
    }
    return order;
  }
}
