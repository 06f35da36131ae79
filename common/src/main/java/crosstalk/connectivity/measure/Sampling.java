package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Multitaper;
import crosstalk.signal.Once;
import java.util.function.Supplier;

/**
 * How a subject's epochs are sampled and transformed.
 *
 * @param length of each epoch, in samples
 * @param step analytic signals keep one sample in so many
 * @param tapers makes them once, when they are first wanted
 */
public record Sampling(
    double rate, int length, int step, boolean adaptive, Supplier<Multitaper> tapers) {
  public Sampling(double rate, int length, int step, boolean adaptive) {
    this(rate, length, step, adaptive, Once.of(() -> new Multitaper(length)));
  }

  public double seconds() {
    return length / rate;
  }

  public Span bins(Band band) {
    return band.bins(length, rate);
  }

  /** The bins strictly between a band's edges. */
  Span innerBins(Band band) {
    int first = (int) Math.floor(band.low() * seconds() + 1e-9) + 1;
    return new Span(first, Math.max(first, (int) Math.ceil(band.high() * seconds() - 1e-9)));
  }

  /** From 0 Hz up to a frequency, or to the Nyquist frequency if that is lower. */
  Span binsUpTo(double hertz) {
    return new Span(0, Math.min(length / 2, (int) Math.floor(hertz * seconds() + 1e-9)) + 1);
  }

  double analyticRate() {
    return rate / step;
  }

  Matrix thinned(Matrix signals) {
    return step == 1
        ? signals
        : Matrix.of(
            (length + step - 1) / step, signals.columns(), (i, j) -> signals.get(i * step, j));
  }

  Multitaper multitaper() {
    return tapers.get();
  }
}
