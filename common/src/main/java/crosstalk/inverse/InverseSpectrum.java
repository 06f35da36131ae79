package crosstalk.inverse;

import crosstalk.forward.Forward;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A minimum-norm inverse whose regularisation is still open. Its sensor space is whitened and then
 * turned to the eigenvectors of A C Aᵀ, where the inverse for any λ is a scaling of each dimension.
 *
 * @param whitener into that space: a row per dimension, a column per chosen channel
 * @param gain A, with a source's columns together and its normal last
 * @param variances the diagonal of C
 * @param values the eigenvalues
 */
public record InverseSpectrum(
    InverseMethod method,
    Matrix whitener,
    FloatMatrix gain,
    int components,
    double[] variances,
    double[] values) {

  /** Whether a method's source covariance is the same at every λ. */
  public static boolean serves(InverseMethod method) {
    return !method.isBeamformer() && method.prior().equals(SourcePrior.DEPTH_WEIGHTED);
  }

  /** Takes a forward solution that has passed {@link InverseSettings#check}; ignores the SNR. */
  public static InverseSpectrum make(
      Forward forward, ChannelChoice choice, Whitener whitener, InverseSettings settings) {
    if (!serves(settings.method())) {
      throw new IllegalArgumentException(settings.method() + " has no one decomposition");
    }
    WhitenedGain gain = new WhitenedGain(forward, choice, whitener, forward.layout().fixed());
    int size = gain.components();
    double[] prior = gain.orientationPrior(settings.loose());
    SourceModel model =
        SourceModel.of(
            gain, SourceBlocks.diagonal(DepthWeights.of(forward, choice, settings.depth()), prior));
    Matrix vectors = model.sensors().vectors();
    FloatMatrix turned = FloatMatrix.zeros(gain.rank(), size * gain.sourceCount());
    gain.forEach(
        (span, columns) ->
            turned.setColumns(size * span.from(), vectors.transposeTimes(columns).toFloats()));
    return new InverseSpectrum(
        settings.method(),
        vectors.transposeTimes(whitener.matrix()),
        turned,
        size,
        IntStream.range(0, turned.columns())
            .mapToDouble(j -> model.covariance().blocks().get(j / size).get(j % size, j % size))
            .toArray(),
        Arrays.stream(model.sensors().values()).map(Math::abs).toArray());
  }

  public int rank() {
    return gain.rows();
  }

  public int sourceCount() {
    return gain.columns() / components;
  }

  /** The field of a unit dipole along each of these sources' normals, as columns. */
  public Matrix fields(int[] sources) {
    return gain.pickColumns(Arrays.stream(sources).map(this::normalOf).toArray()).toDoubles();
  }

  /** The column of the gain that holds a source's normal component. */
  public int normalOf(int source) {
    return components * source + components - 1;
  }
}
