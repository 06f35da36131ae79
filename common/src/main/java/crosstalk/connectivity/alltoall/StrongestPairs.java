package crosstalk.connectivity.alltoall;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/**
 * Keeps the pairs of largest magnitude among those offered: never a zero, and of equals the
 * earliest.
 */
public final class StrongestPairs {
  private final int wanted;
  private final VoxelPairs kept;
  private int count;
  private float floor;

  public StrongestPairs(int wanted) {
    this.wanted = wanted;
    int room = 2 * wanted + 64;
    kept = new VoxelPairs(new int[room], new int[room], new float[room]);
  }

  public void offer(VoxelPairs pairs) {
    for (int i = 0; i < pairs.size(); i++) {
      offer(pairs.first()[i], pairs.second()[i], pairs.values()[i]);
    }
  }

  /** In the order in which they came. */
  public VoxelPairs pairs() {
    thin();
    return kept.head(count);
  }

  /** The pairs of a run of voxels with one partner, whose values begin at an offset. */
  void offer(float[] values, int offset, int firstVoxel, int length, int partner) {
    for (int i = 0; i < length; i++) {
      if (Math.abs(values[offset + i]) > floor) {
        offer(firstVoxel + i, partner, values[offset + i]);
      }
    }
  }

  void offer(int one, int other, float value) {
    if (Math.abs(value) > floor) {
      put(count++, Math.min(one, other), Math.max(one, other), value);
      if (count == kept.size()) {
        thin();
      }
    }
  }

  /** The {@code rank}-th largest of the values, which it reorders. */
  static double largest(double[] values, int rank) {
    return new KthSelector().select(values, null, values.length - rank);
  }

  private void thin() {
    if (count <= wanted) {
      return;
    }
    double[] sizes = new double[count];
    Arrays.setAll(sizes, i -> Math.abs(kept.values()[i]));
    floor = (float) largest(sizes, wanted);
    int ties = wanted;
    for (double size : sizes) {
      ties -= size > floor ? 1 : 0;
    }
    count = 0;
    for (int i = 0; i < sizes.length; i++) {
      float size = Math.abs(kept.values()[i]);
      if (size > floor || (size == floor && ties-- > 0)) {
        put(count++, kept.first()[i], kept.second()[i], kept.values()[i]);
      }
    }
  }

  private void put(int place, int first, int second, float value) {
    kept.first()[place] = first;
    kept.second()[place] = second;
    kept.values()[place] = value;
  }
}
