package crosstalk.inverse;

import crosstalk.forward.Forward;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The gain in whitened sensor space, in each source's own axes: two tangents and then the normal,
 * or the normal alone. It is kept in blocks of sources, which bounds every temporary.
 */
final class WhitenedGain {
  static final int BLOCK = 512;

  private final int components;
  private final List<Span> spans;
  private final Points normals;
  private final List<Matrix> blocks = new ArrayList<>();

  WhitenedGain(Forward forward, ChannelChoice choice, Whitener whitener, boolean normalOnly) {
    components = normalOnly ? 1 : 3;
    spans = Span.cut(forward.layout().sourceCount(), BLOCK);
    normals = forward.layout().normals();
    for (Span span : spans) {
      Matrix whitened = whitener.matrix().times(forward.gain(choice.rows(), span));
      blocks.add(forward.layout().fixed() ? whitened : orient(whitened, span));
    }
  }

  int components() {
    return components;
  }

  int rank() {
    return blocks.get(0).rows();
  }

  int sourceCount() {
    return spans.get(spans.size() - 1).to();
  }

  /** The prior variance of each of a source's components. */
  double[] orientationPrior(double loose) {
    return components == 1 ? new double[] {1} : new double[] {loose, loose, 1};
  }

  /** In the dipoles' frame, the direction with these components along a source's own axes. */
  Vector3D direction(int source, double[] own) {
    List<Vector3D> axes = axes(normals.get(source));
    return components == 1
        ? axes.get(2)
        : new Vector3D(own[0], axes.get(0), own[1], axes.get(1), own[2], axes.get(2));
  }

  /** Visits each block of sources with its columns. */
  void forEach(BiConsumer<Span, Matrix> action) {
    for (int i = 0; i < spans.size(); i++) {
      action.accept(spans.get(i), blocks.get(i));
    }
  }

  /** A S Sᵀ Aᵀ: the covariance at the sensors of sources with the standard deviations S. */
  Matrix gram(SourceBlocks deviations) {
    Matrix gram = Matrix.zeros(rank(), rank());
    forEach((span, block) -> gram.addRowGram(deviations.applyTo(block, span)));
    return gram;
  }

  private Matrix orient(Matrix cartesian, Span span) {
    Matrix oriented = Matrix.zeros(cartesian.rows(), components * span.length());
    for (int s = 0; s < span.length(); s++) {
      Vector3D normal = normals.get(span.from() + s);
      List<Vector3D> axes = components == 1 ? List.of(normal) : axes(normal);
      for (int k = 0; k < components; k++) {
        Vector3D axis = axes.get(k);
        for (int i = 0; i < cartesian.rows(); i++) {
          oriented.set(
              i,
              components * s + k,
              axis.getX() * cartesian.get(i, 3 * s)
                  + axis.getY() * cartesian.get(i, 3 * s + 1)
                  + axis.getZ() * cartesian.get(i, 3 * s + 2));
        }
      }
    }
    return oriented;
  }

  /** Any two tangents will do, since they have one prior. The normal z gives x, y, z. */
  private static List<Vector3D> axes(Vector3D normal) {
    Vector3D first =
        (Math.abs(normal.getY()) < 0.9 ? Vector3D.PLUS_J : Vector3D.PLUS_I)
            .crossProduct(normal)
            .normalize();
    return List.of(first, normal.crossProduct(first), normal);
  }
}
