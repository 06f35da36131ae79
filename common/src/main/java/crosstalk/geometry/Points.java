package crosstalk.geometry;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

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

  /** The points of all parts, in their order. */
  public static <T> Points join(List<T> parts, Function<T, Points> points) {
    return parts.stream().map(points).reduce(Points::followedBy).orElseThrow();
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

  public double squaredDistance(int a, int b) {
    double x = xyz[3 * a] - xyz[3 * b];
    double y = xyz[3 * a + 1] - xyz[3 * b + 1];
    double z = xyz[3 * a + 2] - xyz[3 * b + 2];
    return x * x + y * y + z * z;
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

  public Points slice(Span span) {
    return new Points(Arrays.copyOfRange(xyz, 3 * span.from(), 3 * span.to()));
  }

  public Points followedBy(Points more) {
    return new Points(MathArrays.concatenate(xyz, more.xyz));
  }

  public Points map(UnaryOperator<Vector3D> change) {
    return of(size(), i -> change.apply(get(i)));
  }

  /** Each at length one; a zero stays zero. */
  public Points unit() {
    return map(point -> point.getNorm() > 0 ? point.normalize() : point);
  }

  public Vector3D mean() {
    return stream().reduce(Vector3D.ZERO, Vector3D::add).scalarMultiply(1.0 / size());
  }

  /** A column for each point, less the points' mean. */
  Matrix centred() {
    Vector3D middle = mean();
    return new Matrix(3, size(), map(point -> point.subtract(middle)).xyz);
  }

  /** The x (0), y (1) or z (2) of every point. */
  public double[] coordinates(int axis) {
    return IntStream.range(0, size()).mapToDouble(i -> coordinate(i, axis)).toArray();
  }

  /** The range of one coordinate. */
  public DoubleSummaryStatistics range(int axis) {
    return Arrays.stream(coordinates(axis)).summaryStatistics();
  }

  /** The centre of the bounding box. */
  public Vector3D middle() {
    double[] xyz = new double[3];
    Arrays.setAll(xyz, axis -> (range(axis).getMin() + range(axis).getMax()) / 2);
    return new Vector3D(xyz);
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
