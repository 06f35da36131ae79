package crosstalk.inverse;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps a minimum-norm inverse as it would be without an artefact's projectors, if those carry the
 * covariance of the background activity. An inverse that was made for the projected sensors would
 * differ everywhere from that of a recording without the artefact. So the filters are made for the
 * whole sensors, and the lost dimensions are predicted from the others by the background's
 * covariance. That is an oblique projection: the filters still take the projected data, gain and
 * noise, and pass none of the artefact.
 */
final class ObliqueProjection {
  /**
   * A lost dimension is restored if at least this share of its noise is independent of the kept
   * ones.
   */
  private static final double LEAST_NEW = 0.25;

  /** The most by which a filter is scaled up. */
  private static final double MOST_GAIN = 2;

  private final Whitener whole;
  private final int kept;

  /** The background in the whole whitened space, whose first dimensions are the kept ones. */
  private final Matrix covariance;

  private final Matrix keptCovariance;

  /** Predicts all dimensions from the kept ones. */
  private final Matrix prediction;

  private ObliqueProjection(Whitener projected, Matrix lost, Matrix background) {
    kept = projected.rank();
    Matrix rows = Matrix.zeros(kept + lost.rows(), lost.columns());
    rows.setRows(0, projected.matrix());
    rows.setRows(kept, lost);
    whole = new Whitener(rows, projected.ranks());
    covariance = rows.times(background).timesTranspose(rows);
    Matrix withKept = covariance.columnRange(0, kept);
    keptCovariance = withKept.rowRange(0, kept);
    prediction = withKept.times(Eigen.of(keptCovariance).apply(value -> 1 / value));
    prediction.setRows(0, Matrix.identity(kept));
  }

  /** Empty unless a projector with a background covariance removes a dimension. */
  static Optional<ObliqueProjection> of(
      ChannelChoice choice, Whitener projected, InverseSettings settings) {
    List<Projection> restored =
        choice.noise().projections().stream()
            .filter(Projection::knowsBackground)
            .sorted(Comparator.comparingInt(one -> one.background().patterns().columns()))
            .toList();
    if (restored.isEmpty()) {
      return Optional.empty();
    }
    Matrix unprojected = Whitener.make(choice.withoutRestored(), settings, "the noise").matrix();
    Matrix noise = choice.noise().values();
    Matrix background = noise.columnRange(0, noise.columns());
    List<double[]> patterns = new ArrayList<>();
    for (Projection projection : restored) {
      int[] own = ChannelNames.match(choice.noise().channels(), projection.channels());
      int[] shared = IntStream.range(0, own.length).filter(i -> own[i] >= 0).toArray();
      if (shared.length > 0) {
        replace(background, shared, own, projection.background().covariance());
        Matrix vectors = projection.vectors();
        Matrix padded =
            Matrix.of(
                own.length, vectors.columns(), (i, j) -> own[i] < 0 ? 0 : vectors.get(own[i], j));
        Matrix seen = unprojected.times(padded);
        Matrix units = seen.scaleColumns(j -> 1 / Math.sqrt(seen.dot(j, seen, j)));
        IntStream.range(0, units.columns())
            .mapToObj(units::column)
            .filter(unit -> Double.isFinite(unit[0]))
            .forEach(patterns::add);
      }
    }
    if (patterns.isEmpty()) {
      return Optional.empty();
    }
    Matrix lost =
        Svd.of(Matrix.of(unprojected.rows(), patterns.size(), (i, j) -> patterns.get(j)[i]))
            .u()
            .transposeTimes(unprojected);
    Matrix apart =
        lost.minus(lost.times(noise).timesTranspose(projected.matrix()).times(projected.matrix()));
    Eigen eigen = Eigen.of(apart.times(noise).timesTranspose(apart));
    int count = (int) Arrays.stream(eigen.values()).filter(value -> value > LEAST_NEW).count();
    if (count == 0) {
      return Optional.empty();
    }
    Matrix whitened = eigen.first(count).scaledVectors(v -> 1 / Math.sqrt(v)).transposeTimes(apart);
    return Optional.of(new ObliqueProjection(projected, whitened, background));
  }

  /** The projected whitener, and then a row for each lost dimension. */
  Whitener whole() {
    return whole;
  }

  /** Extends a covariance of the kept dimensions to the whole space. */
  Matrix predicted(Matrix data) {
    return prediction.times(data).timesTranspose(prediction);
  }

  /** Cuts fields in the whole space down to the kept dimensions. */
  Matrix fields(Matrix fields) {
    return fields.rowRange(0, kept);
  }

  /**
   * Turns filters for the whole space into filters for the kept dimensions. What cannot be
   * predicted would be missing from the power near the eyes, so each is scaled to pass as much of
   * the background as it did.
   */
  Matrix filters(Matrix filters) {
    Matrix narrowed = prediction.transposeTimes(filters);
    Matrix before = covariance.times(filters);
    Matrix after = keptCovariance.times(narrowed);
    return narrowed.scaleColumns(
        j -> {
          double left = narrowed.dot(j, after, j);
          return left > 0 ? Math.min(MOST_GAIN, Math.sqrt(filters.dot(j, before, j) / left)) : 1;
        });
  }

  /** Overwrites some channels' covariance, and takes them to be independent of the others. */
  private static void replace(Matrix all, int[] places, int[] own, Matrix covariance) {
    for (int i : places) {
      for (int j = 0; j < own.length; j++) {
        double value = own[j] < 0 ? 0 : covariance.get(own[i], own[j]);
        all.set(i, j, value);
        all.set(j, i, value);
      }
    }
  }
}
