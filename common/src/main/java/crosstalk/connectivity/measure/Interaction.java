package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lagged coupling between parcels of several signals, which no mixing within a parcel changes
 * (Ewald and others, 2012). Both come from E = (Re S_aa)^-½ Im S_ab (Re S_bb)^-½ at each bin, and
 * are then averaged over the band.
 */
enum Interaction implements Measure {
  /** The multivariate interaction measure: the sum of E's squares. */
  MIM,
  /** The maximised imaginary coherency: E's largest singular value. */
  MIC;

  /** A direction with less than this share of the parcel's largest eigenvalue is left out. */
  private static final double SILENT = 1e-12;

  @Override
  public double underLeakage(double correlation) {
    return 0;
  }

  @Override
  public boolean isMultivariate() {
    return true;
  }

  @Override
  public void check(Band band, Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new CoherencySums(pairing, this::mean);
  }

  @Override
  public Optional<Supplier<Matrix>> readFrom(Accumulator other) {
    return other instanceof CoherencySums sums ? Optional.of(() -> mean(sums)) : Optional.empty();
  }

  private Matrix mean(CoherencySums sums) {
    int each = sums.pairing().components();
    int parcels = sums.pairing().seeds().size() / each;
    int bins = sums.pairing().bins().length();
    Matrix mean = Matrix.zeros(parcels, parcels);
    for (int bin = 0; bin < bins; bin++) {
      Complex coherency = sums.coherency(bin);
      List<Matrix> whiteners = new ArrayList<>();
      for (int a = 0; a < parcels; a++) {
        whiteners.add(SmallEigen.power(block(coherency.real(), a, a, each), -0.5, SILENT));
      }
      Matrix lagged = whitened(whitened(coherency.imaginary(), whiteners).transpose(), whiteners);
      for (int b = 0; b < parcels; b++) {
        for (int a = 0; a < b; a++) {
          mean.set(a, b, mean.get(a, b) + 1.0 / bins * size(block(lagged, a, b, each)));
          mean.set(b, a, mean.get(a, b));
        }
      }
    }
    return mean;
  }

  private double size(Matrix lagged) {
    Matrix squared = Matrix.of(lagged.rows(), lagged.rows(), (i, j) -> lagged.dot(i, lagged, j));
    return this == MIM ? squared.trace() : Math.sqrt(SmallEigen.largestValue(squared));
  }

  private static Matrix block(Matrix all, int a, int b, int each) {
    return Matrix.of(each, each, (i, j) -> all.get(a * each + i, b * each + j));
  }

  /** Each parcel's columns times its own whitener. */
  private static Matrix whitened(Matrix all, List<Matrix> whiteners) {
    Matrix result = Matrix.zeros(all.rows(), all.columns());
    int from = 0;
    for (Matrix whitener : whiteners) {
      result.setColumns(from, all.columnRange(from, from + whitener.rows()).times(whitener));
      from += whitener.rows();
    }
    return result;
  }
}
