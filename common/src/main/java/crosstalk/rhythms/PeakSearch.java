package crosstalk.rhythms;

import crosstalk.rhythms.PeakModel.State;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.util.MathArrays;

/** Adds peaks to a spectrum's model one by one, as long as each explains more than noise would. */
final class PeakSearch {
  /** In log10 of power: a quarter above the background. */
  private static final double LOWEST = 0.1;

  /**
   * A peak must lower the sum of squares by so many times the residuals' variance. With a Hann
   * window, whose neighbouring bins are correlated, noise does so in a few spectra of a hundred.
   */
  private static final double EVIDENCE = 24;

  /**
   * Of several like peaks the first may explain too little alone, so two may prove themselves
   * together.
   */
  private static final int AHEAD = 2;

  /** The standard deviations of the Gaussians that are tried as a start, in least ones. */
  private static final double[] DEVIATIONS = {1.2, 2.6, 6};

  private PeakSearch() {}

  static SpectrumFit fit(PeakModel model) {
    State kept = model.background();
    State state = kept;
    for (int peaks = 1, unproven = 0;
        peaks <= SpectrumFit.MOST_PEAKS && unproven < AHEAD;
        peaks++) {
      Optional<double[]> peak = likeliest(model, state.residuals);
      int free = state.residuals.length - state.parameters.length - 3;
      if (peak.isEmpty() || free < state.parameters.length) {
        break;
      }
      state = model.refined(MathArrays.concatenate(state.parameters, peak.get()));
      unproven++;
      if (kept.squares - state.squares > unproven * EVIDENCE * state.squares / free) {
        kept = state;
        unproven = 0;
      }
    }
    return PeakModel.described(withoutLowPeaks(model, kept));
  }

  /** The centre, height and deviation of the Gaussian that explains most of the residuals. */
  private static Optional<double[]> likeliest(PeakModel model, double[] residuals) {
    double[] hertz = model.hertz();
    Optional<double[]> best = Optional.empty();
    double most = 0;
    for (double multiple : DEVIATIONS) {
      double deviation = multiple * model.narrowest();
      for (int centre = 0; centre < hertz.length; centre += (int) Math.ceil(multiple / 2)) {
        if (deviation > model.widest(hertz[centre])) {
          continue;
        }
        double product = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < hertz.length; i++) {
          // The triweight kernel is much like a Gaussian, and far quicker.
          double distance = (hertz[i] - hertz[centre]) / (2.7 * deviation);
          double inside = 1 - distance * distance;
          if (inside > 0) {
            double shape = inside * inside * inside;
            product += shape * residuals[i];
            sum += shape;
            squares += shape * shape;
          }
        }
        double height = product / (squares - sum * sum / hertz.length);
        if (height > LOWEST / 2 && height * product > most) {
          most = height * product;
          best = Optional.of(new double[] {hertz[centre], height, deviation});
        }
      }
    }
    return best;
  }

  private static State withoutLowPeaks(PeakModel model, State state) {
    double[] all = state.parameters;
    for (int peak = all.length - 3; peak >= 2; peak -= 3) {
      if (all[peak + 1] < LOWEST) {
        double[] others =
            MathArrays.concatenate(
                Arrays.copyOf(all, peak), Arrays.copyOfRange(all, peak + 3, all.length));
        return withoutLowPeaks(model, model.refined(others));
      }
    }
    return state;
  }
}
