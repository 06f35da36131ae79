package crosstalk.geometry;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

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
    Matrix own = points.centred();
    Matrix other = partners.centred();
    Svd svd = Svd.of(other.timesTranspose(own));
    double[] linear = svd.u().times(svd.vt()).transpose().data();
    double scale = Arrays.stream(svd.values()).sum() / own.rowGram().trace();
    Transform turn = new Transform(from, to, linear, Vector3D.ZERO);
    Vector3D shift = partners.mean().subtract(scale, turn.turn(points.mean()));
    Transform whole = new Transform(from, to, MathArrays.scale(scale, linear), shift);
    double left =
        IntStream.range(0, points.size())
            .mapToDouble(i -> whole.apply(points.get(i)).distanceSq(partners.get(i)))
            .sum();
    return new ProcrustesFit(
        whole, turn, Math.sqrt(left / other.rowGram().trace()), svd.values()[2] / svd.values()[0]);
  }
}
