package crosstalk.inverse;

import crosstalk.forward.Forward;
import crosstalk.linalg.Matrix;

/**
 * A minimum-norm inverse, C Aᵀ (A C Aᵀ + λ² I)⁻¹ for the whitened gain A and the source covariance
 * C, with each source's noise normalisation for dSPM and sLORETA.
 */
public final class InverseOperator {
  private final InverseSettings settings;
  private final Whitener whitener;
  private final WhitenedGain gain;
  private final SourceBlocks covariance;
  private final Matrix inverseGram;

  private InverseOperator(
      InverseSettings settings, Whitener whitener, WhitenedGain gain, SourceModel model) {
    this.settings = settings;
    this.whitener = whitener;
    this.gain = gain;
    covariance = model.covariance();
    inverseGram = model.regularised(settings.regularisation(), -1);
  }

  /** Takes a forward solution that has passed {@link InverseSettings#check}. */
  public static InverseOperator make(
      Forward forward, ChannelChoice choice, Whitener whitener, InverseSettings settings) {
    boolean fixed = settings.loose() == 0;
    WhitenedGain gain = new WhitenedGain(forward, choice, whitener, fixed);
    double[] orientationPrior =
        fixed ? new double[] {1} : new double[] {settings.loose(), settings.loose(), 1};
    SourceBlocks prior =
        settings.method() == InverseMethod.ELORETA
            ? Eloreta.covariance(gain, orientationPrior, settings.regularisation())
            : SourceBlocks.diagonal(
                DepthWeights.of(forward, choice, settings.depth()), orientationPrior);
    return new InverseOperator(settings, whitener, gain, SourceModel.of(gain, prior));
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
    return filters;
  }

  /** The whitened field of a unit dipole along each source's normal, as columns. */
  public Matrix whitenedNormalGain() {
    Matrix fields = Matrix.zeros(gain.rank(), gain.sourceCount());
    gain.forEach((span, columns) -> fields.setColumns(span.from(), normal(columns)));
    return fields;
  }

  private Matrix normal(Matrix columns) {
    return columns.everyColumn(gain.components(), gain.components() - 1);
  }

  /** Takes a block of A C. */
  private Matrix normalFilters(Matrix weighted) {
    if (settings.method() == InverseMethod.MNE || settings.method() == InverseMethod.ELORETA) {
      return inverseGram.times(normal(weighted));
    }
    // A filter w passes the variance wᵀw of noise alone (dSPM), and wᵀ(A C Aᵀ/λ² + I)w of noise
    // and sources (sLORETA), which is its product with the column of A C over λ².
    Matrix filters = inverseGram.times(weighted);
    boolean dspm = settings.method() == InverseMethod.DSPM;
    return normal(filters)
        .scaleColumns(
            source -> {
              double variance = 0;
              for (int j = source * gain.components(); j < (source + 1) * gain.components(); j++) {
                variance +=
                    dspm
                        ? filters.dot(j, filters, j)
                        : filters.dot(j, weighted, j) / settings.regularisation();
              }
              return variance > 0 ? 1 / Math.sqrt(variance) : 0;
            });
  }
}
