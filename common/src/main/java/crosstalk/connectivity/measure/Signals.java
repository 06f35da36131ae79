package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Once;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One epoch of some signals in one band, a column each, in the forms that measures ask for. Each
 * form is made once. Forms that are linear in the data are mixed from those of the data, which has
 * fewer columns and serves all parcels.
 */
public final class Signals {
  private final Sampling sampling;
  private final Band band;
  private final Supplier<Matrix> raw;
  private final Supplier<Complex> analytic;
  private final Function<Span, Complex> makeSpectra;
  private final Map<Span, Complex> spectra = new HashMap<>();
  private final Supplier<Complex> phases = Once.of(() -> analytic().unit());
  private final Supplier<Matrix> envelopes = Once.of(() -> analytic().sizes());

  private Signals(
      Sampling sampling,
      Band band,
      Supplier<Matrix> raw,
      Supplier<Complex> analytic,
      @Nullable Function<Span, Complex> linearSpectra) {
    this.sampling = sampling;
    this.band = band;
    this.raw = Once.of(raw);
    this.analytic = Once.of(analytic);
    makeSpectra =
        linearSpectra == null || sampling.adaptive()
            ? bins -> sampling.multitaper().spectra(this.raw.get(), bins, sampling.adaptive())
            : linearSpectra;
  }

  public static Signals of(
      Sampling sampling, Band band, Supplier<Matrix> raw, Supplier<Complex> analytic) {
    return ofThinned(sampling, band, raw, () -> analytic.get().map(sampling::thinned));
  }

  /** The same, from an analytic signal that has the sampling's step already. */
  public static Signals ofThinned(
      Sampling sampling, Band band, Supplier<Matrix> raw, Supplier<Complex> analytic) {
    return new Signals(sampling, band, raw, analytic, null);
  }

  /** The signals that the columns of a matrix mix from these. */
  public Signals mix(Matrix weights) {
    UnaryOperator<Matrix> mixing = matrix -> matrix.times(weights);
    return new Signals(
        sampling,
        band,
        () -> mixing.apply(raw.get()),
        () -> analytic().map(mixing),
        bins -> spectra(bins).map(mixing));
  }

  /** The analytic signal, whose real part is the band-passed signal. */
  public Complex analytic() {
    return analytic.get();
  }

  Complex phases() {
    return phases.get();
  }

  Matrix envelopes() {
    return envelopes.get();
  }

  /** Of the unfiltered epoch, at the band's bins, as {@link Multitaper} lays them out. */
  Complex spectra() {
    return spectra(sampling.bins(band));
  }

  /** The same at any bins. */
  Complex spectra(Span bins) {
    return spectra.computeIfAbsent(bins, makeSpectra);
  }
}
