package crosstalk.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Points or directions in space, as x, y, z after each other. */
public record Points(double[] xyz) {
  public Points {
    if (xyz.length % 3 != 0) {
      throw new IllegalArgumentException("Coordinates come in threes");
    }
  }

  public static Points of(int count, IntFunction<Vector3D> point) {
    double[] xyz = new double[3 * count];
    for (int i = 0; i < count; i++) {
      Vector3D at = point.apply(i);
      xyz[3 * i] = at.getX();
      xyz[3 * i + 1] = at.getY();
      xyz[3 * i + 2] = at.getZ();
    }
    return new Points(xyz);
  }

  public static Points of(List<Vector3D> points) {
    return of(points.size(), points::get);
  }

  public int size() {
    return xyz.length / 3;
  }

  public Vector3D get(int index) {
    return new Vector3D(xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]);
  }

  public double coordinate(int index, int axis) {
    return xyz[3 * index + axis];
  }

  public Stream<Vector3D> stream() {
    return IntStream.range(0, size()).mapToObj(this::get);
  }

  public Points pick(int[] indices) {
    return of(indices.length, i -> get(indices[i]));
  }

  public Points first(int count) {
    return new Points(Arrays.copyOf(xyz, 3 * count));
  }

  public Points followedBy(Points more) {
    return of(size() + more.size(), i -> i < size() ? get(i) : more.get(i - size()));
  }

  public Points map(UnaryOperator<Vector3D> change) {
    return of(size(), i -> change.apply(get(i)));
  }

  /** Each at length one; a zero stays zero. */
  public Points unit() {
    return map(point -> point.getNorm() > 0 ? point.normalize() : point);
  }

  public Vector3D mean() {
    Vector3D sum = Vector3D.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.add(get(i));
    }
    return sum.scalarMultiply(1.0 / size());
  }

  /** The range of one coordinate. */
  public DoubleSummaryStatistics range(int axis) {
    return IntStream.range(0, size()).mapToDouble(i -> coordinate(i, axis)).summaryStatistics();
  }

  /** The longest side of the bounding box. */
  public double extent() {
    return IntStream.range(0, 3)
        .mapToObj(this::range)
        .mapToDouble(r -> r.getMax() - r.getMin())
        .max()
        .orElseThrow();
  }

  public boolean isFinite() {
    return Arrays.stream(xyz).allMatch(Double::isFinite);
  }
}
