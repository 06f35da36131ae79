package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.signal.Band;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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

  private record Sums(CoherencySums sums, Function<Interaction, Matrix> reading)
      implements Accumulator {
    @Override
    public void add(Signals seeds, Signals targets) {
      sums.add(seeds, targets);
    }

    @Override
    public Matrix result() {
      return sums.result();
    }
  }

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
    CoherencySums sums = new CoherencySums(pairing, own -> mean(own, pairing));
    return new Sums(sums, measure -> measure.mean(sums, pairing));
  }

  @Override
  public Optional<Supplier<Matrix>> readFrom(Accumulator other) {
    return other instanceof Sums sums
        ? Optional.of(() -> sums.reading.apply(this))
        : Optional.empty();
  }

  private Matrix mean(CoherencySums sums, Pairing pairing) {
    int each = pairing.components();
    int parcels = pairing.seeds().size() / each;
    double share = 1.0 / pairing.sampling().bins(pairing.band()).length();
    Matrix mean = Matrix.zeros(parcels, parcels);
    sums.coherencies()
        .forEachOrdered(
            bin -> {
              List<Matrix> whiteners =
                  IntStream.range(0, parcels)
                      .mapToObj(
                          parcel ->
                              SmallEigen.power(
                                  block(bin.real(), parcel, parcel, each), -0.5, SILENT))
                      .toList();
              Matrix lagged = whitened(whitened(bin.imaginary(), whiteners).transpose(), whiteners);
              for (int b = 0; b < parcels; b++) {
                for (int a = 0; a < b; a++) {
                  mean.set(a, b, mean.get(a, b) + share * size(block(lagged, a, b, each)));
                  mean.set(b, a, mean.get(a, b));
                }
              }
            });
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
