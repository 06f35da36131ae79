package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Once;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Spectral Granger causality between two parcels' signals, from row to column, averaged over the
 * band. Each pair has a model of its own, so no third parcel is accounted for.
 *
 * <p>The model is fitted to the spectrum from 0 Hz up, not to the band alone: a band moved down to
 * 0 Hz keeps a phase offset that no causal model has.
 */
enum Granger implements Measure {
  /** As Barnett and Seth give it. Mixing and unequal noise both produce it. */
  GC,
  /**
   * The net flow, less the net flow with time reversed, which cancels both (Winkler and others).
   */
  TRGC;

  static final int LAGS = 20;

  /** In hertz: the model reaches this far or to the band's top, and so stays clear of the mains. */
  private static final double REACH = 40;

  @Override
  public double underLeakage(double correlation) {
    return 0;
  }

  @Override
  public boolean isDirected() {
    return true;
  }

  @Override
  public boolean isAntisymmetric() {
    return this == TRGC;
  }

  @Override
  public boolean isMultivariate() {
    return true;
  }

  @Override
  public void check(Band band, Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
    if (fitted(band, sampling).length() <= LAGS) {
      throw new InputException(
          Words.format(
              "%s fits %d lags, and epochs of %s s are too short for them.",
              label(), LAGS, Words.number(sampling.seconds())),
          "Raise " + Setting.EPOCH_LENGTH + ".");
    }
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new Flows(this, pairing);
  }

  @Override
  public Optional<Supplier<Matrix>> readFrom(Accumulator other) {
    return other instanceof Flows flows ? Optional.of(() -> flows.result(this)) : Optional.empty();
  }

  private static Span fitted(Band band, Sampling sampling) {
    return sampling.binsUpTo(Math.max(REACH, band.high()));
  }

  /** Its result may be read only after the last epoch. */
  private static final class Flows implements Accumulator {
    private final Granger own;
    private final Pairing pairing;
    private final Autocovariances sums;
    private final Supplier<List<Matrix>> forwardAndReversed = Once.of(this::fit);

    Flows(Granger own, Pairing pairing) {
      this.own = own;
      this.pairing = pairing;
      Span bins = fitted(pairing.band(), pairing.sampling());
      int tapers = pairing.sampling().multitaper().tapers();
      sums = new Autocovariances(pairing.seeds().size(), bins, tapers, LAGS);
    }

    @Override
    public void add(Signals seeds, Signals targets) {
      sums.add(seeds);
    }

    @Override
    public Matrix result() {
      return result(own);
    }

    Matrix result(Granger measure) {
      Matrix forward = forwardAndReversed.get().get(0);
      Matrix change = forward.minus(forwardAndReversed.get().get(1));
      return measure == GC ? forward : change.minus(change.transpose());
    }

    /** Two parcels whose signals are linearly dependent have no model, and get NaN. */
    private List<Matrix> fit() {
      List<int[]> parcels =
          Span.cut(pairing.seeds().size(), pairing.components()).stream()
              .map(sums::withPower)
              .toList();
      Span band = pairing.bins();
      Matrix waves =
          Matrix.of(
              LAGS + 1,
              2 * band.length(),
              (lag, j) -> {
                double angle = lag * sums.angle(band.from() + j / 2);
                return j % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
              });
      int count = parcels.size();
      List<Matrix> flows = List.of(Matrix.missing(count, count), Matrix.missing(count, count));
      for (int b = 0; b < count; b++) {
        for (int a = 0; a < b; a++) {
          int[] both =
              IntStream.concat(Arrays.stream(parcels.get(a)), Arrays.stream(parcels.get(b)))
                  .toArray();
          Span first = new Span(0, parcels.get(a).length);
          Span second = new Span(first.to(), both.length);
          List<Autoregression> models =
              first.length() * second.length() == 0
                  ? List.of()
                  : Autoregression.forwardAndReversed(sums.correlations(both));
          for (int way = 0; way < models.size(); way++) {
            flows.get(way).set(a, b, models.get(way).causality(first, second, waves));
            flows.get(way).set(b, a, models.get(way).causality(second, first, waves));
          }
        }
      }
      return flows;
    }
  }
}
