package crosstalk.job.study;

import crosstalk.anatomy.Spacing;
import crosstalk.connectivity.Keeping;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.parcellation.Algorithm;

/** The scientific choices that a study makes unless it is told otherwise, and their reasons. */
public final class StudyDefaults {
  /** Sources 6 mm apart, far finer than the sensors resolve. */
  public static final Spacing SPACING = new Spacing("ico4");

  public static final NetworkSettings.Defaults NETWORKS =
      new NetworkSettings.Defaults(
          // It needs no recording of noise, and has one filter for both conditions.
          InverseMethod.ELORETA,

          // These three save time and space.
          /* decimates= */ true,
          /* annealings= */ 10,
          Keeping.MATRICES);

  /** They are no more than the sensors can tell apart, and leave no cortex out. */
  static final Algorithm PARCELS = Algorithm.WHOLE;

  private StudyDefaults() {}

  /**
   * The inverse whose resolution is measured. A beamformer's differs from one recording to the
   * next, so eLORETA stands in for it.
   */
  static InverseSettings forResolution(InverseSettings inverse) {
    return inverse.method().isBeamformer() ? inverse.withMethod(InverseMethod.ELORETA) : inverse;
  }
}
