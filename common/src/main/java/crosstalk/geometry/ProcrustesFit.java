package crosstalk.geometry;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The rotation, reflection, scaling and translation that bring points nearest to their partners:
 * the orthogonal Procrustes problem.
 *
 * @param turn without the change of size and the shift
 * @param misfit the distances that remain, over the partners' spread; both as root mean squares
 * @param depth the least over the largest singular value, which is 0 for points in one plane
 */
public record ProcrustesFit(Transform whole, Transform turn, double misfit, double depth) {
  public static ProcrustesFit of(Points points, Points partners, Frame from, Frame to) {
    Matrix own = centred(points);
    Matrix other = centred(partners);
    Svd svd = Svd.of(other.timesTranspose(own));
    double[] linear = svd.u().times(svd.vt()).transpose().data();
    double scale = Arrays.stream(svd.values()).sum() / own.rowGram().trace();
    Transform turn = new Transform(from, to, linear, Vector3D.ZERO);
    Transform whole =
        new Transform(
            from,
            to,
            Arrays.stream(linear).map(value -> scale * value).toArray(),
            partners.mean().subtract(scale, turn.turn(points.mean())));
    double left =
        IntStream.range(0, points.size())
            .mapToDouble(i -> whole.apply(points.get(i)).distanceSq(partners.get(i)))
            .sum();
    return new ProcrustesFit(
        whole, turn, Math.sqrt(left / other.rowGram().trace()), svd.values()[2] / svd.values()[0]);
  }

  private static Matrix centred(Points points) {
    Vector3D middle = points.mean();
    return new Matrix(3, points.size(), points.map(point -> point.subtract(middle)).xyz());
  }
}
