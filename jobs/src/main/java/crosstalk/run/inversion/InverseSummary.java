package crosstalk.run.inversion;

import crosstalk.inverse.InverseSettings;
import crosstalk.run.SummarySection;
import crosstalk.sensors.Modality;

/** An inverse's settings, as {@code summary.json} has them. */
public final class InverseSummary {
  private InverseSummary() {}

  public static SummarySection write(InverseSettings inverse, SummarySection settings) {
    settings
        .put("method", inverse.method())
        .put("snr", inverse.snr())
        .put("loose", inverse.loose())
        .put("depth", inverse.depth() == 0 ? Double.NaN : inverse.depth())
        .put("channels", inverse.channels());
    SummarySection ranks = settings.section("rank");
    for (Modality modality : Modality.values()) {
      if (inverse.statedRank(modality) > 0) {
        ranks.put(modality.label(), inverse.statedRank(modality));
      }
    }
    return settings;
  }
}
