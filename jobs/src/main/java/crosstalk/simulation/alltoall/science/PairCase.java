package crosstalk.simulation.alltoall.science;

import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Labelled;
import java.io.Serializable;

/**
 * The settings of a case of Schoffelen and Gross's simulation.
 *
 * @param leadfield the correlation of the two dipoles' fields
 * @param amplitude the dipoles' in the control, over that in the active condition
 * @param samples from which the covariances are estimated; zero for exact ones
 */
public record PairCase(
    double correlation,
    double leadfield,
    double snr,
    Noise noise,
    double amplitude,
    int samples,
    PairSettings.Filters filters)
    implements Serializable {
  /** What is added to the dipoles' covariance. */
  public enum Noise implements Labelled {
    WHITE,
    /** From two halves of a recording, or of simulated background activity. */
    BRAIN
  }

  /** White noise, exact covariances and separate filters. */
  public static PairCase ideal(double correlation, double leadfield, double snr) {
    return new PairCase(
        correlation, leadfield, snr, Noise.WHITE, 1, 0, PairSettings.Filters.SEPARATE);
  }

  public PairCase with(Noise noise, double amplitude, int samples, PairSettings.Filters filters) {
    return new PairCase(correlation, leadfield, snr, noise, amplitude, samples, filters);
  }
}
