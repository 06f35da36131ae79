package crosstalk.connectivity.alltoall;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Unordered voxel pairs, each with its lower voxel first, and their values. */
public record VoxelPairs(int[] first, int[] second, float[] values) {
  public int size() {
    return values.length;
  }

  /** The first so many, which are the strongest if these are sorted. */
  public VoxelPairs head(int count) {
    return pick(IntStream.range(0, Math.min(count, size())).toArray());
  }

  /** By descending magnitude; equal ones keep their order. */
  VoxelPairs sorted() {
    return pick(
        IntStream.range(0, size())
            .mapToLong(i -> (long) -Float.floatToIntBits(Math.abs(values[i])) << 32 | i)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray());
  }

  VoxelPairs where(IntPredicate place) {
    return pick(IntStream.range(0, size()).filter(place).toArray());
  }

  VoxelPairs pick(int[] places) {
    VoxelPairs picked =
        new VoxelPairs(new int[places.length], new int[places.length], new float[places.length]);
    for (int i = 0; i < places.length; i++) {
      picked.first[i] = first[places[i]];
      picked.second[i] = second[places[i]];
      picked.values[i] = values[places[i]];
    }
    return picked;
  }
}
