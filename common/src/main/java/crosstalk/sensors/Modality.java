package crosstalk.sensors;

import crosstalk.fault.Labelled;

/** The sensors that are whitened together, and whose rank is measured together. */
public enum Modality implements Labelled {
  MEG,
  EEG
}
