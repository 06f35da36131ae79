package crosstalk.simulation.hubs.science;

import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.Locale;

/** The scores of a random network. */
public enum StarMetric {
  AUPRC("Area under the precision-recall curve", 5),
  AUPRC_BY_EDGE("The same, counting edges", 3),
  LOCALISATION_ERROR("Localisation error of the hub (mm)", 1);

  public final String title;
  public final int decimals;

  StarMetric(String title, int decimals) {
    this.title = title;
    this.decimals = decimals;
  }

  public double of(StarScore score) {
    return switch (this) {
      case AUPRC -> score.auprc();
      case AUPRC_BY_EDGE -> score.auprcByEdge();
      case LOCALISATION_ERROR -> score.hubError();
    };
  }

  /**
   * 1 if the first of a contrast is the better, −1 if it is the worse, 0 if the test cannot tell.
   */
  public int favour(PairedContrast contrast) {
    return this == LOCALISATION_ERROR ? -contrast.verdict() : contrast.verdict();
  }

  /** With an interval that stays within the values that the score can take. */
  public MeanInterval mean(double[] values) {
    MeanInterval plain = MeanInterval.of(values);
    return new MeanInterval(
        plain.mean(),
        Math.max(0, plain.low()),
        this == LOCALISATION_ERROR ? plain.high() : Math.min(1, plain.high()));
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
