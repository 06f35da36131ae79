package crosstalk.job.regularisation;

import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import crosstalk.terminal.Terminal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The two recommended values. */
record SweepAdvice(Choice localisation, Choice connectivity) {
  /** Fewer components than this say little. */
  static final int FEW_COMPONENTS = 30;

  /**
   * One recommended SNR, in the range of those that its deciding figure cannot tell from the best.
   *
   * @param basis {@code simulated}, {@code recorded} or {@code paper}
   * @param count the components or cases that it rests on
   * @param flags for the other jobs
   */
  record Choice(
      String purpose,
      double snr,
      double from,
      double to,
      String basis,
      int count,
      String reason,
      String flags) {
    double lambda() {
      return SweepSettings.lambdaOf(snr);
    }

    String range() {
      return count == 0 ? "–" : from == to ? plain(from) : plain(from) + " to " + plain(to);
    }
  }

  static SweepAdvice of(SweepResults results, InverseSettings inverse, InverseSettings usual) {
    String others = otherFlags(inverse, usual);
    return new SweepAdvice(forLocalisation(results, others), forConnectivity(results, others));
  }

  /** Recordings decide if they have enough dipolar components, or more than the simulations. */
  static SweepResults.Data deciding(SweepResults results) {
    int recorded = results.dipolar(SweepResults.Data.RECORDED).size();
    return recorded >= FEW_COMPONENTS
            || recorded > results.dipolar(SweepResults.Data.SIMULATED).size()
        ? SweepResults.Data.RECORDED
        : SweepResults.Data.SIMULATED;
  }

  /** With every digit, so that it can be typed. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  List<Choice> both() {
    return List.of(localisation, connectivity);
  }

  void print(Terminal terminal) {
    terminal.result("");
    both()
        .forEach(
            choice ->
                terminal.result(
                    Words.format(
                        "For %s (lambda %s):  %s",
                        choice.purpose, Words.number(choice.lambda()), choice.flags)));
  }

  /**
   * The paper goes by fragmentation. But under an orientation constraint clusters count the folds
   * that a map covers, and are fewest where noise has broken it into lone points. Dispersion grows
   * with blur and with noise alike, and needs no truth either.
   */
  private static Choice forLocalisation(SweepResults results, String others) {
    SweepResults.Data data = deciding(results);
    return results
        .curve(data, SweepResults.ALL, SweepResults.ALL, SweepFigure.DISPERSION)
        .map(
            dispersion ->
                choice(
                    "localisation",
                    results,
                    dispersion,
                    "The least spatial dispersion, in "
                        + Words.count(dispersion.samples().size(), data.label() + " component"),
                    others))
        .orElseGet(
            () ->
                papers(
                    "localisation",
                    SweepTables.MORE_REGULARISED,
                    "No component was dipolar",
                    others));
  }

  private static Choice forConnectivity(SweepResults results, String others) {
    return results
        .curve(
            SweepResults.Data.SIMULATED,
            SweepResults.ALL,
            SweepResults.ALL,
            SweepFigure.BLP_GCS_ERROR)
        .map(
            error ->
                choice(
                    "connectivity",
                    results,
                    error,
                    "The least error of corrected BLP against the truth, in "
                        + Words.count(error.samples().size(), "simulated minute"),
                    others))
        .orElseGet(
            () ->
                papers(
                    "connectivity",
                    SweepTables.LESS_REGULARISED,
                    "No two nodes have sources 15 mm apart",
                    others));
  }

  private static Choice choice(
      String purpose, SweepResults results, SweepCurve curve, String reason, String others) {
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
        reason,
        "--snr " + plain(snr) + others);
  }

  private static Choice papers(String purpose, double snr, String cause, String others) {
    return new Choice(
        purpose,
        snr,
        Double.NaN,
        Double.NaN,
        "paper",
        0,
        cause + ", so this is the value of Leone and others, not a finding",
        "--snr " + plain(snr) + others);
  }

  /** A value holds only for the inverse that it was found with. */
  private static String otherFlags(InverseSettings inverse, InverseSettings usual) {
    String ranks =
        Arrays.stream(Modality.values())
            .filter(modality -> inverse.statedRank(modality) > 0)
            .map(modality -> " " + modality.label() + "=" + inverse.statedRank(modality))
            .collect(Collectors.joining());
    return (inverse.method() == usual.method() ? "" : " --method " + inverse.method())
        + (inverse.loose() == usual.loose() ? "" : " --loose " + plain(inverse.loose()))
        + (inverse.depth() == usual.depth() ? "" : " --depth " + plain(inverse.depth()))
        + (inverse.channels().equals(usual.channels())
            ? ""
            : inverse.channels().stream()
                .map(SensorType::label)
                .collect(Collectors.joining(" ", " --channels ", "")))
        + (ranks.isEmpty() ? "" : " --rank" + ranks);
  }
}
