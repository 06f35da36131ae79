package crosstalk.sensors;

import crosstalk.linalg.Matrix;

/**
 * The covariance of the brain's activity at some sensors, beneath an artefact. It is kept in parts
 * whose size grows with the channels and not with their square. Every matrix has a row per channel.
 *
 * @param components the strongest of what the artefact leaves, each as long as its deviation
 * @param rest the variance of what it leaves in every other direction
 * @param patterns span the artefact's, each as long as the brain's own deviation along it
 * @param filters each passes its pattern, none of the others, and as little else as it can
 */
public record Background(Matrix components, double rest, Matrix patterns, Matrix filters) {
  public static final Background UNKNOWN =
      new Background(Matrix.zeros(0, 0), 0, Matrix.zeros(0, 0), Matrix.zeros(0, 0));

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
