package crosstalk.parcellation;

import crosstalk.anatomy.Template;
import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Cuts a parcel across its longest axis on the sphere, as MNE-Python's {@code split_label} does.
 */
final class Slicing {
  private Slicing() {}

  /**
   * Slices of equal length, {@code name_div1} onwards from back to front; empty ones are left out.
   */
  static List<Parcel> cut(Parcel parcel, int pieces, Template template) {
    if (pieces < 2 || parcel.size() < 2) {
      return List.of(parcel);
    }
    Points points = template.onSphere(parcel.vertices());
    Vector3D axis = longestAxis(points);
    double[] along = points.stream().mapToDouble(point -> point.dotProduct(axis)).toArray();
    DoubleSummaryStatistics range = Arrays.stream(along).summaryStatistics();
    double length = (range.getMax() - range.getMin()) / pieces;
    int[] owners = new int[along.length];
    Arrays.setAll(owners, i -> Math.min(pieces - 1, (int) ((along[i] - range.getMin()) / length)));
    List<Parcel> slices = new ArrayList<>();
    for (int[] slice : MeshRegions.of(owners, pieces)) {
      int[] vertices = Arrays.stream(slice).map(i -> parcel.vertices()[i]).toArray();
      slices.add(new Parcel(parcel.name() + "_div" + (slices.size() + 1), parcel.side(), vertices));
    }
    return slices.stream().filter(slice -> slice.size() > 0).toList();
  }

  /**
   * The first principal axis in the plane that touches the sphere at the centre, pointing forward.
   */
  private static Vector3D longestAxis(Points points) {
    Vector3D centre = points.mean();
    Vector3D normal = centre.getNorm() > 0 ? centre.normalize() : centre;
    Points flat =
        points
            .map(point -> point.subtract(centre))
            .map(offset -> offset.subtract(offset.dotProduct(normal), normal));
    Vector3D axis =
        new Vector3D(
            Eigen.largest(new Matrix(3, flat.size(), flat.xyz()).rowGram(), 1).vectors().data());
    return axis.getY() < 0 ? axis.negate() : axis;
  }
}
