package crosstalk.simulation.regularisation.science;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The two recommended values. */
public record SweepAdvice(Choice localisation, Choice connectivity) {
  /** Fewer components than this say little. */
  public static final int FEW_COMPONENTS = 30;

  /**
   * One recommended SNR, in the range of those that its deciding metric cannot tell from the best.
   *
   * @param basis {@code simulated}, {@code recorded} or {@code paper}
   * @param count the components or cases that it rests on
   */
  public record Choice(
      String purpose, double snr, double from, double to, String basis, int count) {
    public double lambda() {
      return SweepSettings.lambdaOf(snr);
    }

    public boolean isForLocalisation() {
      return purpose.equals("localisation");
    }

    public String range() {
      return count == 0 ? "–" : from == to ? plain(from) : plain(from) + " to " + plain(to);
    }
  }

  public static SweepAdvice of(SweepResults results) {
    // The paper goes by fragmentation. But under an orientation constraint clusters count the folds
    // that a map covers, and are fewest where noise has broken it into lone points. Dispersion
    // grows with blur and with noise alike, and needs no truth either.
    Optional<SweepCurve> dispersion = results.overall(deciding(results), SweepMetric.DISPERSION);
    Optional<SweepCurve> error =
        results.overall(SweepResults.Data.SIMULATED, SweepMetric.BLP_GCS_ERROR);
    double[] snrs = results.settings().snrs();
    return new SweepAdvice(
        choose("localisation", dispersion, snrs, SweepSettings.MORE_REGULARISED),
        choose("connectivity", error, snrs, SweepSettings.LESS_REGULARISED));
  }

  /** Recordings decide if they have enough dipolar components, or more than the simulations. */
  public static SweepResults.Data deciding(SweepResults results) {
    int recorded = results.dipolar(SweepResults.Data.RECORDED).size();
    return recorded >= FEW_COMPONENTS
            || recorded > results.dipolar(SweepResults.Data.SIMULATED).size()
        ? SweepResults.Data.RECORDED
        : SweepResults.Data.SIMULATED;
  }

  /** With every digit, so that it can be typed. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public List<Choice> both() {
    return List.of(localisation, connectivity);
  }

  /** The curve's optimum, or without a curve the paper's value. */
  private static Choice choose(
      String purpose, Optional<SweepCurve> found, double[] snrs, double papers) {
    if (found.isEmpty()) {
      return new Choice(purpose, papers, Double.NaN, Double.NaN, "paper", 0);
    }
    SweepCurve curve = found.get();
    SweepCurve.Optimum best = curve.optimum();
    return new Choice(
        purpose,
        snrs[best.place()],
        snrs[best.from()],
        snrs[best.to()],
        curve.data().label(),
        curve.samples().size());
  }
}
