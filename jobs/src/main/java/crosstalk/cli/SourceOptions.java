package crosstalk.cli;

import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.connectivity.ParcelChoice;
import crosstalk.run.recorded.Estimation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The parcels of {@code connectivity} and {@code activity}, and how their sources are estimated.
 */
final class SourceOptions {
  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 10,
      description =
          "An annotation of the template, either hemisphere's .annot file, or a NIfTI atlas in MNI"
              + " space (default: aparc).")
  private @Nullable String atlas;

  @Option(
      names = "--exclude",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "PARCEL...",
      order = 18,
      description =
          "Leave these parcels out of the atlas. A * stands for any text, as in 'Vermis*'.")
  private List<String> exclusions = new ArrayList<>();

  @Option(
      names = "--reg",
      paramLabel = "X",
      order = 37,
      description = "A beamformer's diagonal loading, over the mean eigenvalue (default: 0.05).")
  private double loading = NetworkSettings.USUAL_LOADING;

  @Option(
      names = "--shrinkage",
      paramLabel = "X",
      order = 38,
      description =
          "From 0 to 1, for a covariance estimated from a recording of noise (default: from the"
              + " data).")
  private double shrinkage = Double.NaN;

  ParcelChoice parcels(List<String> seeds) {
    return new ParcelChoice(Optional.ofNullable(atlas), exclusions, seeds);
  }

  /** Takes the number of epochs as {@link Estimation} does. */
  Estimation estimation(InverseSettings inverse, EventOptions recordings, int epochs) {
    return new Estimation(
        inverse, recordings.epoching(), epochs, loading, shrinkage, recordings.bads());
  }
}
