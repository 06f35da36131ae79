package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.sensors.Modality;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The inverse operator, in MNE-Python's words. */
public final class InverseOptions {
  @Mixin private ChannelOptions channels = new ChannelOptions();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 31,
      description =
          "MNE, dSPM, sLORETA or eLORETA; for activity and connectivity also LCMV or SAM (default:"
              + " MNE; for those two eLORETA).")
  private @Nullable InverseMethod method;

  @Option(
      names = "--snr",
      paramLabel = "X",
      order = 32,
      description = "The regularisation is 1 over its square (default: 3).")
  private double snr = InverseSettings.USUAL_SNR;

  @Option(
      names = "--loose",
      paramLabel = "X",
      order = 33,
      description = "From 0, fixed orientations, to 1, free (default: 0.2).")
  private double loose = InverseSettings.USUAL_LOOSE;

  @Option(
      names = "--depth",
      paramLabel = "X",
      order = 34,
      description = "The exponent of depth weighting (default: none).")
  private String depth = "none";

  @Option(
      names = "--rank",
      arity = "1..2",
      hideParamSyntax = true,
      paramLabel = "meg=N eeg=N",
      order = 35,
      description =
          "Use at most so many dimensions of the noise (default: as many as are measured).")
  private List<String> ranks = new ArrayList<>();

  /** For jobs on resolution, which have no data to adapt filters to. */
  public InverseSettings settings() {
    if (method != null && method.isBeamformer()) {
      throw new InputException(
          "--method "
              + method
              + " adapts to a recording, so only activity and connectivity take it.",
          "Give MNE, dSPM, sLORETA or eLORETA.");
    }
    return settings(InverseMethod.MNE);
  }

  public InverseSettings forConnectivity() {
    return settings(NetworkSettings.Defaults.USUAL.method());
  }

  /** With this method, unless the user gave one. */
  public InverseSettings settings(InverseMethod usual) {
    return new InverseSettings(
        Objects.requireNonNullElse(method, usual),
        snr,
        loose,
        exponent(),
        channels.types(),
        rank(Modality.MEG),
        rank(Modality.EEG));
  }

  private double exponent() {
    try {
      return depth.equalsIgnoreCase("none") || depth.equalsIgnoreCase("null")
          ? 0
          : Double.parseDouble(depth);
    } catch (NumberFormatException e) {
      throw new InputException(
          "--depth is " + Words.quote(depth) + ".", "Give an exponent such as 0.8, or none.");
    }
  }

  private int rank(Modality modality) {
    int stated = 0;
    for (String rank : ranks) {
      if (!rank.matches("(?i)(meg|eeg)=[1-9]\\d{0,5}")) {
        throw new InputException(
            "--rank is " + Words.quote(rank) + ".", "Write it as meg=70, eeg=58 or both.");
      }
      if (rank.substring(0, 3).equalsIgnoreCase(modality.name())) {
        stated = Integer.parseInt(rank.substring(4));
      }
    }
    return stated;
  }
}
