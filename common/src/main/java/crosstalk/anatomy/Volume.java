package crosstalk.anatomy;

import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;

/**
 * An image in three dimensions.
 *
 * @param voxelToWorld from indices to metres
 * @param values with the first index running fastest
 */
public record Volume(int[] shape, Transform voxelToWorld, double[] values) {
  public Volume {
    if (shape.length != 3 || (long) shape[0] * shape[1] * shape[2] != values.length) {
      throw new IllegalArgumentException("A volume has a value for each voxel");
    }
  }

  /** The value of the voxel that each point of the world lies in; zero outside the image. */
  public double[] at(Points world) {
    Transform toVoxel = voxelToWorld.inverse();
    return world.stream()
        .map(toVoxel::apply)
        .mapToInt(
            v -> index(shape, Math.round(v.getX()), Math.round(v.getY()), Math.round(v.getZ())))
        .mapToDouble(index -> index < 0 ? 0 : values[index])
        .toArray();
  }

  /** A voxel's index among the values; negative outside the image. */
  static int index(int[] shape, long x, long y, long z) {
    boolean inside = x >= 0 && y >= 0 && z >= 0 && x < shape[0] && y < shape[1] && z < shape[2];
    return inside ? (int) (x + shape[0] * (y + shape[1] * z)) : -1;
  }
}
