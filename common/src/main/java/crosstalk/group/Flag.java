package crosstalk.group;

import java.util.Locale;

/** What else could explain a significant result. */
public enum Flag {
  /** The recordings differ in how much of them was used. */
  AMOUNT("unequal amounts of data"),
  MUSCLE("muscle activity"),

  /** What cleaning left of them differs, or what it took out for them. */
  EYES("eye activity"),

  /** Some recordings lack dimensions, as after the removal of independent components. */
  RANK("unequal ranks"),
  SENSORS("unequal sets of sensors"),
  PASSBAND("unequal filters"),
  MAINS("mains hum"),

  /** Of the head in the helmet, or of the cap on the head. */
  POSITION("the sensors' position on the head"),

  /** Power differs, and with it the signal-to-noise ratio. */
  POWER("a change in power"),

  /** The parcels mostly repeat those of a stronger result. */
  LEAKAGE("leakage");

  private final String cause;

  Flag(String cause) {
    this.cause = cause;
  }

  /** As the subject of "could explain". */
  public String cause() {
    return cause;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
