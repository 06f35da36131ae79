package crosstalk.sensors;

import crosstalk.linalg.Matrix;

/**
 * The covariance of the brain's activity at some sensors, beneath an artefact. It is kept in parts
 * whose size grows with the channels and not with their square. Every matrix has a row per channel.
 *
 * @param components the leading principal components outside the artefact's subspace, each scaled
 *     by its standard deviation
 * @param rest the variance in every other direction outside that subspace
 * @param patterns a basis of the artefact's subspace, each scaled by the brain's own standard
 *     deviation along it
 * @param filters each passes its pattern, none of the others, and as little else as it can
 */
public record BrainBackground(Matrix components, double rest, Matrix patterns, Matrix filters) {
  public static final BrainBackground UNKNOWN =
      new BrainBackground(Matrix.zeros(0, 0), 0, Matrix.zeros(0, 0), Matrix.zeros(0, 0));

  /**
   * P (F Fᵀ + ρ I) Pᵀ + A Aᵀ, with the oblique projector P = I − A Wᵀ. However few the components
   * F, the least-variance filters for the patterns A under it are W.
   */
  public Matrix covariance() {
    Matrix oblique = Matrix.identity(components.rows()).minus(patterns.timesTranspose(filters));
    Matrix covariance = oblique.times(components).rowGram();
    covariance.add(rest, oblique.rowGram());
    covariance.addRowGram(patterns);
    return covariance;
  }
}
