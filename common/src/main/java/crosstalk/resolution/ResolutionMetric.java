package crosstalk.resolution;

import crosstalk.fault.Labelled;

/**
 * The figures of MNE-Python's {@code resolution_metrics} (Hauk, Stenroos and Treder). The largest
 * radius has a name of its own, as MNE-Python 1.3 computes its {@code maxrad_ext} along the wrong
 * axis. The labels are those of file names, and of MNE-Python.
 */
public enum ResolutionMetric implements Labelled {
  PEAK_ERR("cm", "Peak error", "The distance from a source to the peak of its function."),
  COG_ERR(
      "cm", "Centre error", "The distance from a source to the centre of gravity of its function."),
  SD_EXT(
      "cm", "Spatial deviation", "The root-mean-square distance of the function from its source."),
  MAX_RADIUS("cm", "Largest radius", "The furthest that the function exceeds half its peak."),
  PEAK_AMP("", "Peak amplitude", "The function's peak, over the largest on that subject's cortex."),
  SUM_AMP(
      "",
      "Summed amplitude",
      "The function's summed size, over the largest on that subject's cortex.");

  private final String unit;
  private final String title;
  private final String meaning;

  ResolutionMetric(String unit, String title, String meaning) {
    this.unit = unit;
    this.title = title;
    this.meaning = meaning;
  }

  /** Empty for the amplitudes, which are relative. */
  public String unit() {
    return unit;
  }

  public String title() {
    return title;
  }

  public String meaning() {
    return meaning;
  }
}
