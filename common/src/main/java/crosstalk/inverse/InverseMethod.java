package crosstalk.inverse;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Minimum-norm methods, each a prior and a normalisation, and beamformers, each a steering. */
public enum InverseMethod {
  MNE("MNE", SourcePrior.DEPTH_WEIGHTED, Normalisation.NONE),
  DSPM("dSPM", SourcePrior.DEPTH_WEIGHTED, Normalisation.NOISE),
  SLORETA("sLORETA", SourcePrior.DEPTH_WEIGHTED, Normalisation.NOISE_AND_SOURCES),
  ELORETA("eLORETA", new Eloreta(), Normalisation.NONE),
  LCMV("LCMV", Beamformer::unitGain),
  SAM("SAM", Beamformer::unitNoiseGain);

  /** The standard deviation by which each source's estimate is divided. */
  public enum Normalisation {
    NONE,
    NOISE,
    NOISE_AND_SOURCES
  }

  private final String spelling;
  private final @Nullable SourcePrior prior;
  private final Normalisation normalisation;
  private final Beamformer.@Nullable Steering steering;

  InverseMethod(String spelling, SourcePrior prior, Normalisation normalisation) {
    this.spelling = spelling;
    this.prior = prior;
    this.normalisation = normalisation;
    steering = null;
  }

  InverseMethod(String spelling, Beamformer.Steering steering) {
    this.spelling = spelling;
    this.steering = steering;
    prior = null;
    normalisation = Normalisation.NONE;
  }

  /** Whether its filters depend on the data. */
  public boolean isBeamformer() {
    return steering != null;
  }

  /** Whether it has no meaning without a measured noise covariance. */
  public boolean dividesByNoise() {
    return normalisation == Normalisation.NOISE;
  }

  SourcePrior prior() {
    return requireNonNull(prior, () -> this + " is no minimum-norm method");
  }

  public Normalisation normalisation() {
    return normalisation;
  }

  Beamformer.Steering steering() {
    return requireNonNull(steering, () -> this + " is no beamformer");
  }

  @Override
  public String toString() {
    return spelling;
  }
}
