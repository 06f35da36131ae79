package crosstalk.anatomy;

/** A side of the brain. */
public enum Hemisphere {
  LEFT("lh"),
  RIGHT("rh");

  private final String tag;

  Hemisphere(String tag) {
    this.tag = tag;
  }

  /** FreeSurfer's name for it. */
  public String tag() {
    return tag;
  }

  public Hemisphere other() {
    return this == LEFT ? RIGHT : LEFT;
  }
}
