package crosstalk.nuisance;

import crosstalk.fault.Labelled;

/** Something other than the brain in which recordings can differ. Each has one number for it. */
public enum Nuisance implements Labelled {
  SECONDS("amount of data", "s"),
  SENSORS("number of sensors", ""),

  /** The dimensions that are left after all projectors. */
  RANK("rank", ""),

  /** The dimensions that cleaning projected out for the eyes, and that the inverse restores. */
  EYE_PROJECTORS("number of eye projectors", ""),
  RATE("sampling rate", "Hz"),

  /** Zero if the header names none. */
  HIGH_PASS("high-pass edge", "Hz"),

  /** At most the Nyquist frequency. */
  LOW_PASS("low-pass edge", "Hz"),

  /** See {@link SensorSpectra#scale}. */
  SCALE("scale at the sensors", "dB"),

  /** See {@link SensorSpectra#mains}. */
  MAINS("mains hum", "dB"),

  /** See {@link SensorSpectra#muscle}. */
  MUSCLE("muscle activity", "dB"),

  /** See {@link SensorSpectra#eyes}. */
  EYES("eye activity", "dB"),

  /** The origin of the head's frame in that of the MEG device. */
  HEAD_X("head position to the right", "mm"),
  HEAD_Y("head position to the front", "mm"),
  HEAD_Z("head position upwards", "mm");

  /** The decibels of a power ratio whose natural logarithm is one. */
  public static final double DECIBELS = 10 / Math.log(10);

  private final String noun;
  private final String unit;

  Nuisance(String noun, String unit) {
    this.noun = noun;
    this.unit = unit;
  }

  public String noun() {
    return noun;
  }

  /** Empty for a count. */
  public String unit() {
    return unit;
  }

  public boolean isOfHeadPosition() {
    return this == HEAD_X || this == HEAD_Y || this == HEAD_Z;
  }
}
