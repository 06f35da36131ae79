package crosstalk.simulation.extraction.science;

import java.util.Locale;

/** The scores of an estimated map. */
public enum MapMetric {
  AUC("AUC"),
  SENSITIVITY("Sensitivity"),
  SPECIFICITY("Specificity"),
  R_CORTEX("r, whole cortex"),
  R_PATCHES("r, in the patches");

  public final String title;

  MapMetric(String title) {
    this.title = title;
  }

  public double of(ExtractionTrial.Score score) {
    return switch (this) {
      case AUC -> score.curve().area();
      case SENSITIVITY -> score.curve().sensitivity();
      case SPECIFICITY -> score.curve().specificity();
      case R_CORTEX -> score.correlation();
      case R_PATCHES -> score.inPatches();
    };
  }

  /** Only a single source has one true map to correlate with. */
  public boolean existsAt(FivePatches.SeedSize size) {
    return size == FivePatches.SeedSize.CENTRE || (this != R_CORTEX && this != R_PATCHES);
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
