package crosstalk.inverse;

/** The minimum-norm family, and two beamformers. */
public enum InverseMethod {
  MNE("MNE"),
  DSPM("dSPM"),
  SLORETA("sLORETA"),
  ELORETA("eLORETA"),
  LCMV("LCMV"),
  SAM("SAM");

  private final String spelling;

  InverseMethod(String spelling) {
    this.spelling = spelling;
  }

  /** Whether its filters depend on the data. */
  public boolean isBeamformer() {
    return this == LCMV || this == SAM;
  }

  @Override
  public String toString() {
    return spelling;
  }
}
