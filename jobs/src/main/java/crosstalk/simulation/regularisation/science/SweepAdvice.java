package crosstalk.simulation.regularisation.science;

import crosstalk.fault.Words;
import java.math.BigDecimal;
import java.util.List;

/** The two recommended values. */
public record SweepAdvice(Choice localisation, Choice connectivity) {
  /** Fewer components than this say little. */
  public static final int FEW_COMPONENTS = 30;

  /**
   * One recommended SNR, in the range of those that its deciding figure cannot tell from the best.
   *
   * @param basis {@code simulated}, {@code recorded} or {@code paper}
   * @param count the components or cases that it rests on
   */
  public record Choice(
      String purpose, double snr, double from, double to, String basis, int count, String reason) {
    public double lambda() {
      return SweepSettings.lambdaOf(snr);
    }

    public String range() {
      return count == 0 ? "–" : from == to ? plain(from) : plain(from) + " to " + plain(to);
    }
  }

  public static SweepAdvice of(SweepResults results) {
    return new SweepAdvice(forLocalisation(results), forConnectivity(results));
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

  /**
   * The paper goes by fragmentation. But under an orientation constraint clusters count the folds
   * that a map covers, and are fewest where noise has broken it into lone points. Dispersion grows
   * with blur and with noise alike, and needs no truth either.
   */
  private static Choice forLocalisation(SweepResults results) {
    SweepResults.Data data = deciding(results);
    return results
        .curve(data, SweepResults.ALL, SweepResults.ALL, SweepMetric.DISPERSION)
        .map(
            dispersion ->
                choice(
                    "localisation",
                    results,
                    dispersion,
                    "The least spatial dispersion, in "
                        + Words.count(dispersion.samples().size(), data.label() + " component")))
        .orElseGet(
            () ->
                papers("localisation", SweepSettings.MORE_REGULARISED, "No component was dipolar"));
  }

  private static Choice forConnectivity(SweepResults results) {
    return results
        .curve(
            SweepResults.Data.SIMULATED,
            SweepResults.ALL,
            SweepResults.ALL,
            SweepMetric.BLP_GCS_ERROR)
        .map(
            error ->
                choice(
                    "connectivity",
                    results,
                    error,
                    "The least error of corrected BLP against the truth, in "
                        + Words.count(error.samples().size(), "simulated minute")))
        .orElseGet(
            () ->
                papers(
                    "connectivity",
                    SweepSettings.LESS_REGULARISED,
                    "No two nodes have sources 15 mm apart"));
  }

  private static Choice choice(
      String purpose, SweepResults results, SweepCurve curve, String reason) {
    double[] snrs = results.settings().snrs();
    SweepCurve.Optimum optimum = curve.optimum();
    double snr = snrs[optimum.place()];
    return new Choice(
        purpose,
        snr,
        snrs[optimum.from()],
        snrs[optimum.to()],
        curve.data().label(),
        curve.samples().size(),
        reason);
  }

  private static Choice papers(String purpose, double snr, String cause) {
    return new Choice(
        purpose,
        snr,
        Double.NaN,
        Double.NaN,
        "paper",
        0,
        cause + ", so this is the value of Leone and others, not a finding");
  }
}
