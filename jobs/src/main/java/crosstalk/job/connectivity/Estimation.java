package crosstalk.job.connectivity;

import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.InverseSettings;
import crosstalk.recording.Epoching;
import java.io.Serializable;
import java.util.List;

/**
 * How to get from a recording to sources.
 *
 * @param loading a beamformer's regularisation
 * @param shrinkage of a noise covariance that is estimated; NaN chooses it from the data
 * @param bads channels to leave out of every subject
 */
public record Estimation(
    InverseSettings inverse, Epoching epoching, double loading, double shrinkage, List<String> bads)
    implements Serializable {
  public Estimation {
    if (!(loading >= 0 && loading < 1e6) || shrinkage < 0 || shrinkage > 1) {
      throw new InputException(
          "--reg is " + loading + ", and --shrinkage " + shrinkage + ".",
          "Give --reg a number from 0, and --shrinkage one from 0 to 1.");
    }
  }

  /** Sources off the cortex have no normal to hold them to. */
  InverseSettings inverseFor(ForwardLayout layout) {
    return layout.cortex().isPresent() || layout.fixed()
        ? inverse
        : new InverseSettings(
            inverse.method(),
            inverse.snr(),
            1,
            inverse.depth(),
            inverse.channels(),
            inverse.megRank(),
            inverse.eegRank());
  }
}
