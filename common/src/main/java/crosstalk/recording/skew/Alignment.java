package crosstalk.recording.skew;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Once;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * All bands of an excerpt under one set of delays, with the likelihood of changes to those delays.
 */
final class Alignment {
  private final Matrix delays;
  private final List<DelayLikelihood> changes;
  private final Supplier<List<AlignedBand.Lag>> lags;

  /** Takes the delays as a column. */
  Alignment(PhaseExcerpt excerpt, Matrix delays, Matrix ignored) {
    this.delays = delays;
    List<AlignedBand> bands =
        excerpt.bands().stream().map(b -> new AlignedBand(b, delays.data(), ignored)).toList();
    changes = bands.stream().map(AlignedBand::likelihood).toList();
    lags = Once.of(() -> bands.stream().map(AlignedBand::lag).toList());
  }

  Matrix delays() {
    return delays;
  }

  /** The lagged coupling in all bands. */
  double lag() {
    return lags.get().stream().mapToDouble(AlignedBand.Lag::all).sum();
  }

  double lag(int band) {
    return lags.get().get(band).all();
  }

  /** How much less each band has than under other delays, outside its strongest lagged pair. */
  double[] broadGains(Alignment before) {
    return IntStream.range(0, changes.size())
        .mapToDouble(band -> before.lags.get().get(band).rest() - lags.get().get(band).rest())
        .toArray();
  }

  /** The likelihood of a change to these delays, in some of the bands. */
  DelayLikelihood change(IntPredicate bands) {
    return IntStream.range(0, changes.size())
        .filter(bands)
        .mapToObj(changes::get)
        .reduce(DelayLikelihood::plus)
        .orElseThrow();
  }

  /** The likelihood of the delays themselves in one band, which counts less if it has true lags. */
  DelayLikelihood likelihood(int band) {
    double pairs = delays.rows() * (delays.rows() - 1) / 2.0;
    double trust = 1 / (1 + Math.max(0, lag(band)) / pairs);
    Matrix information = changes.get(band).information().scaleColumns(j -> trust);
    Matrix pull = information.times(delays);
    pull.add(trust, changes.get(band).pull());
    return new DelayLikelihood(information, pull);
  }
}
