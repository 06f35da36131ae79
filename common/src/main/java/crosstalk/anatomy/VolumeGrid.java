package crosstalk.anatomy;

import crosstalk.fault.Limits;
import crosstalk.geometry.Frame;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A regular grid along the axes of the MRI frame, numbered with x running fastest.
 *
 * @param corner its first point, in metres
 */
public record VolumeGrid(int[] shape, Vector3D corner, double spacing) {

  /** Through the origin and a step past the points on every side, as MNE-Python lays it. */
  public static VolumeGrid around(Points points, double spacing) {
    double[] corner = new double[3];
    int[] shape = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      DoubleSummaryStatistics range = points.range(axis);
      int first = (int) (range.getMin() / spacing) - (range.getMin() > 0 ? 0 : 1);
      int last = (int) (range.getMax() / spacing) + (range.getMax() > 0 ? 1 : 0);
      corner[axis] = first * spacing;
      shape[axis] = last - first + 1;
    }
    Limits.GRID_POINTS.check("The grid", (long) ((double) shape[0] * shape[1] * shape[2]));
    return new VolumeGrid(shape, new Vector3D(corner), spacing);
  }

  /** The grid whose points these are, all of them and in order, if there is one. */
  public static Optional<VolumeGrid> of(Points points) {
    if (points.size() < 8) {
      return Optional.empty();
    }
    double step = points.coordinate(1, 0) - points.coordinate(0, 0);
    double[] span = points.get(points.size() - 1).subtract(points.get(0)).toArray();
    int[] shape =
        Arrays.stream(span).mapToInt(length -> (int) Math.rint(length / step + 1)).toArray();
    if (!(step > 0)
        || Arrays.stream(shape).anyMatch(n -> n < 2)
        || (double) shape[0] * shape[1] * shape[2] != points.size()) {
      return Optional.empty();
    }
    VolumeGrid grid = new VolumeGrid(shape, points.get(0), span[0] / (shape[0] - 1));
    boolean regular =
        IntStream.range(0, points.size())
            .allMatch(i -> grid.point(i).distance(points.get(i)) < 0.01 * step);
    return regular ? Optional.of(grid) : Optional.empty();
  }

  public int size() {
    return shape[0] * shape[1] * shape[2];
  }

  public Vector3D point(int index) {
    return corner.add(
        spacing, new Vector3D(Arrays.stream(voxel(index)).asDoubleStream().toArray()));
  }

  public Transform voxelToMri() {
    return Transform.scaling(
        Frame.VOXEL, Frame.MRI, new Vector3D(spacing, spacing, spacing), corner);
  }

  /** With a source at every point. */
  public SourceSpace sources() {
    return new SourceSpace(
        SourceSpace.Kind.VOLUME,
        new Mesh(Points.of(size(), this::point), new int[0]),
        Points.of(size(), i -> Vector3D.PLUS_K),
        IntStream.range(0, size()).toArray(),
        new int[0],
        new int[0]);
  }

  /** For each of these ascending grid points, the indices of its up to 26 neighbours among them. */
  public IndexGroups neighbours(int[] vertices) {
    int[] starts = new int[vertices.length + 1];
    IntStream.Builder members = IntStream.builder();
    for (int i = 0; i < vertices.length; i++) {
      int[] at = voxel(vertices[i]);
      starts[i + 1] = starts[i];
      for (int k = 0; k < 27; k++) {
        int x = at[0] + k % 3 - 1;
        int y = at[1] + k / 3 % 3 - 1;
        int z = at[2] + k / 9 - 1;
        int place = Arrays.binarySearch(vertices, Volume.index(shape, x, y, z));
        if (place >= 0 && place != i) {
          members.add(place);
          starts[i + 1]++;
        }
      }
    }
    return new IndexGroups(starts, members.build().toArray());
  }

  /** An image with a value at each of these grid points, and zero elsewhere. */
  public Volume image(int[] vertices, double[] values, Transform mriToWorld) {
    double[] all = new double[size()];
    IntStream.range(0, vertices.length).forEach(i -> all[vertices[i]] = values[i]);
    return new Volume(shape, voxelToMri().then(mriToWorld), all);
  }

  private int[] voxel(int index) {
    return new int[] {index % shape[0], index / shape[0] % shape[1], index / (shape[0] * shape[1])};
  }
}
