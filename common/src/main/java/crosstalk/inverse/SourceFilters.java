package crosstalk.inverse;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One signal per source, from whitened data. The resolution matrix is filtersᵀ fields.
 *
 * @param filters a column per source
 * @param fields the whitened field of a unit dipole along each source's orientation
 * @param orientations those that the data chose, in the dipoles' frame; none where they are the
 *     normals
 */
public record SourceFilters(Matrix filters, Matrix fields, Optional<Points> orientations) {
  /**
   * Takes a source's gain and its index. Gives its orientation in the gain's axes, and then its
   * filter.
   */
  interface Choice {
    List<Matrix> orientationAndFilter(Matrix gain, int source);
  }

  /**
   * The filters, scaled to pass as much noise each. At unit gain, the noise of a beamformer's
   * deepest sources would swamp a sum over sources.
   */
  public Matrix atUnitNoiseGain() {
    return filters.scaleColumns(j -> 1 / Math.sqrt(Double.MIN_NORMAL + filters.dot(j, filters, j)));
  }

  /** Chooses source by source, with the sign that agrees with the source's normal. */
  static SourceFilters choose(WhitenedGain gain, BiFunction<Span, Matrix, Choice> forBlock) {
    Matrix filters = Matrix.zeros(gain.rank(), gain.sourceCount());
    Matrix fields = Matrix.zeros(gain.rank(), gain.sourceCount());
    List<Vector3D> orientations = new ArrayList<>();
    int size = gain.components();
    gain.forEach(
        (span, columns) -> {
          Choice choice = forBlock.apply(span, columns);
          for (int s = 0; s < span.length(); s++) {
            Matrix own = columns.columnRange(s * size, (s + 1) * size);
            List<Matrix> chosen = choice.orientationAndFilter(own, s);
            double sign = chosen.get(0).get(size - 1, 0) < 0 ? -1 : 1;
            Matrix orientation = chosen.get(0).scaleColumns(j -> sign);
            filters.setColumns(span.from() + s, chosen.get(1).scaleColumns(j -> sign));
            fields.setColumns(span.from() + s, own.times(orientation));
            orientations.add(gain.direction(span.from() + s, orientation.data()));
          }
        });
    Optional<Points> directions =
        size == 1 ? Optional.empty() : Optional.of(Points.of(orientations));
    return new SourceFilters(filters, fields, directions);
  }
}
