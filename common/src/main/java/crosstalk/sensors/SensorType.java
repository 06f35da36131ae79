package crosstalk.sensors;

import crosstalk.fault.Labelled;

/**
 * What a channel measures. As in MNE-Python, axial gradiometers, in tesla, count as {@code MAG}.
 * Depth weighting prefers them in this order.
 */
public enum SensorType implements Labelled {
  GRAD(Modality.MEG, 1e-13, "fT/cm"),
  MAG(Modality.MEG, 1e-15, "fT"),
  EEG(Modality.EEG, 1e-6, "µV");

  private final Modality modality;
  private final double unit;
  private final String symbol;

  SensorType(Modality modality, double unit, String symbol) {
    this.modality = modality;
    this.unit = unit;
    this.symbol = symbol;
  }

  /** The unit in which its signals are shown, as a multiple of the SI unit. */
  public double unit() {
    return unit;
  }

  public String symbol() {
    return symbol;
  }

  public Modality modality() {
    return modality;
  }
}
