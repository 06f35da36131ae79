package crosstalk.simulation.regularisation.science;

import crosstalk.inverse.InverseSpectrum;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;

/** One {@link InverseSpectrum} at several SNR values. Data and filters are in its sensor space. */
public final class InverseSweep {
  /** So many sources are squared at a time, to bound the memory. */
  private static final int BLOCK = 512;

  private final InverseSpectrum spectrum;

  /** 1 / (eigenvalue + λ), with a column per SNR. */
  private final Matrix damping;

  /** The noise normalisation, with a row per source and a column per SNR. */
  private final Matrix scales;

  public InverseSweep(InverseSpectrum spectrum, double[] snrs) {
    this.spectrum = spectrum;
    int rank = spectrum.rank();
    damping =
        Matrix.of(
            rank, snrs.length, (k, j) -> 1 / (spectrum.values()[k] + 1 / (snrs[j] * snrs[j])));
    Matrix squared = Matrix.of(rank, snrs.length, (k, j) -> Math.pow(damping.get(k, j), 2));
    scales =
        switch (spectrum.method().normalisation()) {
          case NOISE -> normalising(squared);
          case NOISE_AND_SOURCES -> normalising(damping.scaleColumns(j -> snrs[j] * snrs[j]));
          case NONE -> Matrix.of(spectrum.sourceCount(), snrs.length, (s, j) -> 1);
        };
  }

  /** The number of SNR values. */
  public int size() {
    return damping.columns();
  }

  /** The filters of these sources' normal components, as columns, at the SNR in this place. */
  public Matrix filters(int[] sources, int place) {
    double[] variances = spectrum.variances();
    return spectrum
        .fields(sources)
        .scaleRows(k -> damping.get(k, place))
        .scaleColumns(
            s -> variances[spectrum.normalOf(sources[s])] * scales.get(sources[s], place));
  }

  /**
   * The size of each source's estimate, over its three directions, for one pattern at the sensors:
   * a row per source, a column per SNR.
   */
  public Matrix sizes(double[] pattern) {
    int columns = spectrum.gain().columns();
    float[] products = new float[columns * size()];
    spectrum.gain().transposeTimes(damping.scaleRows(k -> pattern[k]).toFloats(), products);
    int each = spectrum.components();
    double[] variances = spectrum.variances();
    return Matrix.of(
        spectrum.sourceCount(),
        size(),
        (source, j) -> {
          double squares = 0;
          for (int c = each * source; c < each * (source + 1); c++) {
            double current = variances[c] * products[c + j * columns];
            squares += current * current;
          }
          return Math.sqrt(squares) * scales.get(source, j);
        });
  }

  /** The variances that {@link InverseOperator} divides by are weighted sums of squares of A C. */
  private Matrix normalising(Matrix weights) {
    int each = spectrum.components();
    Matrix variances = Matrix.zeros(spectrum.sourceCount(), weights.columns());
    for (Span span : Span.cut(spectrum.sourceCount(), BLOCK)) {
      Matrix squares = Matrix.zeros(spectrum.rank(), span.length());
      for (int c = each * span.from(); c < each * span.to(); c++) {
        int at = (c / each - span.from()) * spectrum.rank();
        for (int k = 0; k < spectrum.rank(); k++) {
          double weighted = spectrum.gain().get(k, c) * spectrum.variances()[c];
          squares.data()[at + k] += weighted * weighted;
        }
      }
      variances.setRows(span.from(), squares.transposeTimes(weights));
    }
    return Matrix.of(
        variances.rows(),
        variances.columns(),
        (s, j) -> variances.get(s, j) > 0 ? 1 / Math.sqrt(variances.get(s, j)) : 0);
  }
}
