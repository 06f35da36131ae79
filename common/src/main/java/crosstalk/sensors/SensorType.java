package crosstalk.sensors;

import java.util.Locale;

/**
 * What a channel measures. As in MNE-Python, axial gradiometers, in tesla, count as {@code MAG}.
 * Depth weighting prefers them in this order.
 */
public enum SensorType {
  GRAD(Modality.MEG),
  MAG(Modality.MEG),
  EEG(Modality.EEG);

  private final Modality modality;

  SensorType(Modality modality) {
    this.modality = modality;
  }

  public Modality modality() {
    return modality;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
