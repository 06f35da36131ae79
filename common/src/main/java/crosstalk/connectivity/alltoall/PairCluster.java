package crosstalk.connectivity.alltoall;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Pairs of one sign that touch in six dimensions, the strongest first. */
public record PairCluster(VoxelPairs pairs, int[] firstEnd, int[] secondEnd) {
  public double peak() {
    return pairs.values()[0];
  }

  public int sign() {
    return peak() > 0 ? 1 : -1;
  }

  PairCluster reversed() {
    float[] values = pairs.values().clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = -values[i];
    }
    return new PairCluster(
        new VoxelPairs(pairs.first(), pairs.second(), values), firstEnd, secondEnd);
  }

  /** Those of both ends. */
  public IntStream voxels() {
    return IntStream.concat(Arrays.stream(firstEnd), Arrays.stream(secondEnd));
  }

  /** The distance from a point to the nearest voxel of either end, in metres. */
  public double distance(Lattice lattice, Vector3D point) {
    return voxels().mapToDouble(v -> lattice.position(v).distance(point)).min().orElseThrow();
  }
}
