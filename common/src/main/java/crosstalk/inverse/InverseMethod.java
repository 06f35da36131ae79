package crosstalk.inverse;

/** The minimum-norm family. */
public enum InverseMethod {
  MNE("MNE"),
  DSPM("dSPM"),
  SLORETA("sLORETA"),
  ELORETA("eLORETA");

  private final String spelling;

  InverseMethod(String spelling) {
    this.spelling = spelling;
  }

  @Override
  public String toString() {
    return spelling;
  }
}
