package crosstalk.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The correlation of amplitude envelopes within each epoch, with its sign, averaged over epochs.
 */
enum EnvelopeCorrelation implements Measure {
  AEC,

  /**
   * Each signal less its part in phase with the other, sample by sample, both ways (Hipp and
   * others).
   */
  AEC_PAIRWISE,

  /** On the orthogonal signals that lie closest to all parcels' own (Colclough and others). */
  AEC_SYMMETRIC;

  private static final int MOST_ROUNDS = 500;

  /** What is left of a signal below this share of its size is rounding error. */
  private static final double NOTHING = 1e-6;

  @Override
  public double underLeakage(double correlation) {
    return this == AEC ? correlation * correlation : 0;
  }

  @Override
  public Tally start(Pairing pairing) {
    return new EpochMean(
        pairing,
        (seeds, targets) ->
            this == AEC_PAIRWISE
                ? (i, j) -> pairwise(seeds, i, targets, j)
                : Pearson.standardised(seeds.envelopes())
                        .transposeTimes(Pearson.standardised(targets.envelopes()))
                    ::get);
  }

  @Override
  public boolean isJoint() {
    return this == AEC_SYMMETRIC;
  }

  /**
   * With G the signals' Gram matrix and D their scales, Z D (D G D)^−½ is orthonormal; D is then
   * fitted again.
   */
  @Override
  public Nodes unmix(Nodes parcels, Matrix covariance) {
    if (!isJoint()) {
      return parcels;
    }
    int size = parcels.size();
    Matrix gram = parcels.weights().transposeTimes(covariance.times(parcels.weights()));
    double[] scales =
        IntStream.range(0, size).mapToDouble(i -> 1 / Math.sqrt(gram.get(i, i))).toArray();
    int rank =
        Arrays.stream(scales).allMatch(Double::isFinite)
            ? Eigen.of(scaled(gram, scales)).above(1e-11).values().length
            : 0;
    if (rank < size) {
      throw new InputException(
          Words.format(
              "aec-symmetric needs an independent signal for each of the %d parcels, and the data"
                  + " give only %d.",
              size, rank),
          "Use aec-pairwise, or an atlas with fewer parcels.");
    }
    Matrix mixing = Matrix.identity(size);
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > 1e-7; round++) {
      Matrix root =
          Eigen.of(scaled(gram, scales)).apply(value -> value > 0 ? 1 / Math.sqrt(value) : 0);
      mixing = Matrix.of(size, size, (i, j) -> scales[i] * root.get(i, j));
      change = 0;
      for (int i = 0; i < size; i++) {
        double fitted = gram.dot(i, mixing, i);
        change = Math.max(change, Math.abs(fitted / scales[i] - 1));
        scales[i] = fitted;
      }
    }
    return new Nodes(parcels.weights().times(mixing), parcels.fields(), parcels.positions());
  }

  private static Matrix scaled(Matrix gram, double[] scales) {
    return Matrix.of(gram.rows(), gram.rows(), (i, j) -> scales[i] * gram.get(i, j) * scales[j]);
  }

  private static double pairwise(Signals seeds, int i, Signals targets, int j) {
    Complex x = seeds.phases();
    Complex y = targets.phases();
    double[] seed = seeds.envelopes().column(i);
    double[] target = targets.envelopes().column(j);
    double[] seedLeft = new double[seed.length];
    double[] targetLeft = new double[seed.length];
    for (int t = 0; t < seed.length; t++) {
      double sine =
          Math.abs(
              x.imaginary().get(t, i) * y.real().get(t, j)
                  - x.real().get(t, i) * y.imaginary().get(t, j));
      seedLeft[t] = sine > NOTHING ? sine * seed[t] : 0;
      targetLeft[t] = sine > NOTHING ? sine * target[t] : 0;
    }
    return (Pearson.of(seed, targetLeft) + Pearson.of(seedLeft, target)) / 2;
  }
}
