package crosstalk.sensors;

import java.util.Locale;

/** The sensors that are whitened together, and whose rank is measured together. */
public enum Modality {
  MEG,
  EEG;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
