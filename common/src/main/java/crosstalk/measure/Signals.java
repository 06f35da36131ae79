package crosstalk.measure;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * One epoch of some signals in one band, a column each, in the forms that measures ask for. Each
 * form is made once. Linear ones are made from the data's, which are fewer and shared.
 */
public final class Signals {
  private final Sampling sampling;
  private final Band band;
  private final Supplier<Matrix> raw;
  private final Supplier<Complex> analytic;
  private final Supplier<Complex> spectra;
  private final Supplier<Complex> phases = once(() -> analytic().unit());
  private final Supplier<Matrix> envelopes = once(() -> analytic().sizes());

  private Signals(
      Sampling sampling,
      Band band,
      Supplier<Matrix> raw,
      Supplier<Complex> analytic,
      Optional<Supplier<Complex>> linearSpectra) {
    this.sampling = sampling;
    this.band = band;
    this.raw = once(raw);
    this.analytic = once(analytic);
    spectra =
        once(
            linearSpectra
                .filter(linear -> !sampling.isAdaptive())
                .orElse(
                    () ->
                        sampling
                            .multitaper()
                            .spectra(this.raw.get(), sampling.bins(band), sampling.isAdaptive())));
  }

  public static Signals of(
      Sampling sampling, Band band, Supplier<Matrix> raw, Supplier<Complex> analytic) {
    return new Signals(
        sampling, band, raw, () -> analytic.get().map(sampling::thinned), Optional.empty());
  }

  /** The signals that the columns of a matrix mix from these. */
  public Signals mix(Matrix weights) {
    UnaryOperator<Matrix> mixing = matrix -> matrix.times(weights);
    return new Signals(
        sampling,
        band,
        () -> mixing.apply(raw.get()),
        () -> analytic().map(mixing),
        Optional.of(() -> spectra().map(mixing)));
  }

  /** Its real part is the band-passed signal. */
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
    return spectra.get();
  }

  private static <T> Supplier<T> once(Supplier<T> make) {
    List<T> made = new ArrayList<>();
    return () -> {
      if (made.isEmpty()) {
        made.add(make.get());
      }
      return made.get(0);
    };
  }
}
