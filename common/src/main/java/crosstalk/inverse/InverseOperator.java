package crosstalk.inverse;

import crosstalk.forward.Forward;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A minimum-norm inverse, C Aᵀ (A C Aᵀ + λ² I)⁻¹ for the whitened gain A and the source covariance
 * C, with each source's noise normalisation for dSPM and sLORETA.
 */
public final class InverseOperator {
  private final InverseSettings settings;
  private final Whitener whitener;
  private final Optional<ObliqueProjection> oblique;

  /** The gain, including the dimensions that an {@link ObliqueProjection} restores. */
  private final WhitenedGain gain;

  private final SourceBlocks covariance;
  private final Matrix inverseGram;

  private InverseOperator(
      InverseSettings settings,
      Whitener whitener,
      Optional<ObliqueProjection> oblique,
      WhitenedGain gain,
      SourceModel model) {
    this.settings = settings;
    this.whitener = whitener;
    this.oblique = oblique;
    this.gain = gain;
    covariance = model.covariance();
    inverseGram = model.regularised(settings.regularisation(), -1);
  }

  /** Takes a forward solution that has passed {@link InverseSettings#check}. */
  public static InverseOperator make(
      Forward forward, ChannelChoice choice, Whitener whitener, InverseSettings settings) {
    boolean fixed = settings.loose() == 0;
    Optional<ObliqueProjection> oblique = ObliqueProjection.of(choice, whitener, settings);
    WhitenedGain gain =
        new WhitenedGain(
            forward, choice, oblique.map(ObliqueProjection::whole).orElse(whitener), fixed);
    Supplier<double[]> depths = () -> DepthWeights.of(forward, choice, settings.depth());
    double[] orientations = gain.orientationPrior(settings.loose());
    SourceBlocks prior =
        settings.method().prior().covariance(gain, orientations, depths, settings.regularisation());
    return new InverseOperator(settings, whitener, oblique, gain, SourceModel.of(gain, prior));
  }

  /**
   * The filter of each source's normal component: a row per source, a column per chosen channel.
   */
  public Matrix normalKernel() {
    return whitenedNormalFilters().transposeTimes(whitener.matrix());
  }

  /** The same filters as columns, for whitened data. */
  public Matrix whitenedNormalFilters() {
    Matrix filters = Matrix.zeros(gain.rank(), gain.sourceCount());
    gain.forEach(
        (span, columns) ->
            filters.setColumns(span.from(), normalFilters(covariance.applyTo(columns, span))));
    return oblique.map(restored -> restored.filters(filters)).orElse(filters);
  }

  /** The whitened field of a unit dipole along each source's normal, as columns. */
  public Matrix whitenedNormalGain() {
    Matrix fields = Matrix.zeros(gain.rank(), gain.sourceCount());
    gain.forEach((span, columns) -> fields.setColumns(span.from(), normal(columns)));
    return oblique.map(restored -> restored.fields(fields)).orElse(fields);
  }

  /** The filters along the sources' normals, for sources on the cortex. */
  public SourceFilters alongNormals() {
    return new SourceFilters(whitenedNormalFilters(), whitenedNormalGain(), Optional.empty());
  }

  /**
   * For sources with no normal: each along the direction in which whitened data of this covariance
   * give it most power.
   */
  public SourceFilters alongMostPower(Matrix data) {
    if (oblique.isEmpty()) {
      return strongest(data);
    }
    ObliqueProjection restored = oblique.get();
    SourceFilters whole = strongest(restored.predicted(data));
    return new SourceFilters(
        restored.filters(whole.filters()), restored.fields(whole.fields()), whole.orientations());
  }

  private SourceFilters strongest(Matrix data) {
    int size = gain.components();
    return SourceFilters.choose(
        gain,
        (span, columns) -> {
          Matrix filters = allFilters(covariance.applyTo(columns, span));
          Matrix passed = data.times(filters);
          return (own, source) -> {
            Matrix three = filters.columnRange(source * size, (source + 1) * size);
            Matrix threePassed = passed.columnRange(source * size, (source + 1) * size);
            Matrix direction = Eigen.largest(three.transposeTimes(threePassed), 1).vectors();
            return List.of(direction, three.times(direction));
          };
        });
  }

  private Matrix normal(Matrix columns) {
    return columns.everyColumn(gain.components(), gain.components() - 1);
  }

  private boolean isNormalised() {
    return settings.method().normalisation() != InverseMethod.Normalisation.NONE;
  }

  /** Takes a block of A C. */
  private Matrix normalFilters(Matrix weighted) {
    return isNormalised() ? normal(allFilters(weighted)) : inverseGram.times(normal(weighted));
  }

  private Matrix allFilters(Matrix weighted) {
    Matrix filters = inverseGram.times(weighted);
    if (!isNormalised()) {
      return filters;
    }
    // A filter w passes the variance wᵀw of noise alone (dSPM), and wᵀ(A C Aᵀ/λ² + I)w of noise
    // and sources (sLORETA), which is its product with the column of A C over λ².
    double[] variances = new double[filters.columns() / gain.components()];
    for (int j = 0; j < filters.columns(); j++) {
      variances[j / gain.components()] +=
          switch (settings.method().normalisation()) {
            case NONE -> 1;
            case NOISE -> filters.dot(j, filters, j);
            case NOISE_AND_SOURCES -> filters.dot(j, weighted, j) / settings.regularisation();
          };
    }
    double[] factors = Arrays.stream(variances).map(v -> v > 0 ? 1 / Math.sqrt(v) : 0).toArray();
    return filters.scaleColumns(j -> factors[j / gain.components()]);
  }
}
