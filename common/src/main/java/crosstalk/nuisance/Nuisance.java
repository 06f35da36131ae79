package crosstalk.nuisance;

import crosstalk.fault.Labelled;

/** Something other than the brain in which recordings can differ. Each has one number for it. */
public enum Nuisance implements Labelled {
  SECONDS("amount of data", "s", 3),
  SENSORS("number of sensors", "", 0.5),

  /** The dimensions that are left after all projectors. */
  RANK("rank", "", 0.5),

  /** The dimensions that cleaning projected out for the eyes, and that the inverse restores. */
  EYE_PROJECTORS("number of eye projectors", "", 0.25),
  RATE("sampling rate", "Hz", 1),

  /** Zero if the header names none. */
  HIGH_PASS("high-pass edge", "Hz", 0.05),

  /** At most the Nyquist frequency. */
  LOW_PASS("low-pass edge", "Hz", 1),

  /** See {@link SensorSpectra#scale}. */
  SCALE("scale at the sensors", "dB", 0.5),

  /** See {@link SensorSpectra#mains}. */
  MAINS("mains hum", "dB", 1),

  /** See {@link SensorSpectra#muscle}. */
  MUSCLE("muscle activity", "dB", 0.5),

  /** See {@link SensorSpectra#eyes}. */
  EYES("remaining eye activity", "dB", 0.2),

  /** The origin of the head's frame in that of the MEG device. */
  HEAD_X("head position to the right", "mm", 2),
  HEAD_Y("head position to the front", "mm", 2),
  HEAD_Z("head position upwards", "mm", 2);

  /** The decibels of a power ratio whose natural logarithm is one. */
  public static final double DECIBELS = 10 / Math.log(10);

  private final String noun;
  private final String unit;
  private final double least;

  Nuisance(String noun, String unit, double least) {
    this.noun = noun;
    this.unit = unit;
    this.least = least;
  }

  public String noun() {
    return noun;
  }

  /** Empty for a count. */
  public String unit() {
    return unit;
  }

  /** The smallest mean difference that is worth a sentence. */
  public double least() {
    return least;
  }

  public boolean isOfHeadPosition() {
    return this == HEAD_X || this == HEAD_Y || this == HEAD_Z;
  }
}
