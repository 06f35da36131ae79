package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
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

  /** An orthogonalised signal with less than this share of its size is rounding error. */
  private static final double NEGLIGIBLE = 1e-6;

  @Override
  public double underLeakage(double correlation) {
    return this == AEC ? correlation * correlation : 0;
  }

  @Override
  public boolean isBiasedByAmount() {
    return false;
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new EpochMean(
        pairing, this == AEC_PAIRWISE ? EnvelopeCorrelation::pairwise : EnvelopeCorrelation::plain);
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
    Matrix gram = parcels.covariance(covariance);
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

  private static Matrix.Entries plain(Signals seeds, Signals targets) {
    Matrix standardised = Pearson.standardised(seeds.envelopes());
    return standardised.transposeTimes(Pearson.standardised(targets.envelopes()))::get;
  }

  /** Both correlations come from one pass over the epoch, as nearly all the time goes here. */
  private static Matrix.Entries pairwise(Signals seeds, Signals targets) {
    double[] xReal = seeds.phases().real().data();
    double[] xImaginary = seeds.phases().imaginary().data();
    double[] yReal = targets.phases().real().data();
    double[] yImaginary = targets.phases().imaginary().data();
    double[] x = seeds.envelopes().data();
    double[] y = targets.envelopes().data();
    int samples = seeds.envelopes().rows();
    List<Pearson.Moments> ofSeeds = Pearson.Moments.ofColumns(seeds.envelopes());
    List<Pearson.Moments> ofTargets = Pearson.Moments.ofColumns(targets.envelopes());
    return (i, j) -> {
      double seedSum = 0;
      double seedSquares = 0;
      double seedProducts = 0;
      double targetSum = 0;
      double targetSquares = 0;
      double targetProducts = 0;
      for (int t = 0; t < samples; t++) {
        int a = i * samples + t;
        int b = j * samples + t;
        double sine = Math.abs(xImaginary[a] * yReal[b] - xReal[a] * yImaginary[b]);
        if (sine > NEGLIGIBLE) {
          double seedLeft = sine * x[a];
          double targetLeft = sine * y[b];
          seedSum += seedLeft;
          seedSquares += seedLeft * seedLeft;
          seedProducts += seedLeft * y[b];
          targetSum += targetLeft;
          targetSquares += targetLeft * targetLeft;
          targetProducts += x[a] * targetLeft;
        }
      }
      Pearson.Moments seedLeft = new Pearson.Moments(seedSum, seedSquares);
      Pearson.Moments targetLeft = new Pearson.Moments(targetSum, targetSquares);
      double fromSeed = Pearson.of(samples, ofSeeds.get(i), targetLeft, targetProducts);
      double fromTarget = Pearson.of(samples, seedLeft, ofTargets.get(j), seedProducts);
      return (fromSeed + fromTarget) / 2;
    };
  }
}
