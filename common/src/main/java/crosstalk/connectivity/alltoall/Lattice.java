package crosstalk.connectivity.alltoall;

import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Volume;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Voxels on a regular grid along the axes of the MRI frame.
 *
 * @param corner the first grid point, in metres
 * @param cells each voxel's x, y and z, in steps from there
 */
public record Lattice(int[] shape, double[] corner, double step, int[] cells) {
  /** How far a source may lie from its grid point, in steps. */
  private static final double SLACK = 0.05;

  /** The grid of a forward solution, which must have one. */
  public static Lattice of(ForwardLayout layout, String file) {
    String remedy =
        "Make one on a grid with 'crosstalk forward "
            + Setting.GRID
            + " 8', or with MNE-Python's setup_volume_source_space.";
    if (layout.spaces().stream().anyMatch(space -> space.kind() == SourceSpace.Kind.SURFACE)) {
      throw InputException.in(
          file, "has sources on a surface, but all-to-all needs a volume forward solution", remedy);
    }
    return of(layout.positions())
        .orElseThrow(
            () ->
                InputException.in(file, "has sources that do not lie on one regular grid", remedy));
  }

  /** Empty unless the points lie on one regular grid, with no two on the same grid point. */
  public static Optional<Lattice> of(Points points) {
    double rough =
        IntStream.range(1, points.size())
            .mapToDouble(v -> points.get(v - 1).distance(points.get(v)))
            .min()
            .orElse(0);
    if (!(rough > 1e-4)) {
      return Optional.empty();
    }
    double step = points.extent() / Math.rint(points.extent() / rough);
    double[] corner = new double[3];
    int[] shape = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      corner[axis] = points.range(axis).getMin();
      shape[axis] = (int) Math.rint((points.range(axis).getMax() - corner[axis]) / step) + 1;
    }
    int[] cells = new int[3 * points.size()];
    Arrays.setAll(cells, at -> (int) Math.rint((points.xyz()[at] - corner[at % 3]) / step));
    Lattice lattice = new Lattice(shape, corner, step, cells);
    IntPredicate onGrid = v -> lattice.position(v).distance(points.get(v)) < SLACK * step;
    boolean regular =
        (double) shape[0] * shape[1] * shape[2] < 1e3 * points.size()
            && IntStream.range(0, points.size()).allMatch(onGrid)
            && Arrays.stream(lattice.indices()).distinct().count() == points.size();
    return regular ? Optional.of(lattice) : Optional.empty();
  }

  public int size() {
    return cells.length / 3;
  }

  public int cell(int voxel, int axis) {
    return cells[3 * voxel + axis];
  }

  /** In MRI coordinates and metres. */
  public Vector3D position(int voxel) {
    return new Vector3D(
        corner[0] + step * cell(voxel, 0),
        corner[1] + step * cell(voxel, 1),
        corner[2] + step * cell(voxel, 2));
  }

  /** An image with a value at each voxel, and zero elsewhere. */
  public Volume image(IntToDoubleFunction value, Transform mriToWorld) {
    return new VolumeGrid(shape, new Vector3D(corner), step)
        .image(indices(), IntStream.range(0, size()).mapToDouble(value).toArray(), mriToWorld);
  }

  /** For each voxel, itself and those that touch it, corners included. */
  int[][] touching() {
    int[] voxels = voxelsByIndex();
    int[] found = new int[27];
    int[][] touching = new int[size()][];
    for (int v = 0; v < touching.length; v++) {
      int count = 0;
      for (int k = 0; k < 27; k++) {
        found[count] = moved(voxels, v, k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1);
        count += found[count] < 0 ? 0 : 1;
      }
      touching[v] = Arrays.copyOf(found, count);
    }
    return touching;
  }

  /** For each voxel and axis, the next voxel along it, or -1. */
  int[] next() {
    int[] voxels = voxelsByIndex();
    int[] next = new int[cells.length];
    Arrays.setAll(
        next,
        at -> moved(voxels, at / 3, at % 3 == 0 ? 1 : 0, at % 3 == 1 ? 1 : 0, at % 3 == 2 ? 1 : 0));
    return next;
  }

  private int moved(int[] voxels, int voxel, int x, int y, int z) {
    int index = index(cell(voxel, 0) + x, cell(voxel, 1) + y, cell(voxel, 2) + z);
    return index < 0 ? -1 : voxels[index];
  }

  private int index(int x, int y, int z) {
    boolean inside = x >= 0 && y >= 0 && z >= 0 && x < shape[0] && y < shape[1] && z < shape[2];
    return inside ? x + shape[0] * (y + shape[1] * z) : -1;
  }

  private int[] indices() {
    return IntStream.range(0, size()).map(v -> index(cell(v, 0), cell(v, 1), cell(v, 2))).toArray();
  }

  private int[] voxelsByIndex() {
    int[] voxels = new int[shape[0] * shape[1] * shape[2]];
    Arrays.fill(voxels, -1);
    int[] indices = indices();
    IntStream.range(0, indices.length).forEach(v -> voxels[indices[v]] = v);
    return voxels;
  }
}
