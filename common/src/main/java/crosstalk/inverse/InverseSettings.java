package crosstalk.inverse;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import java.io.Serializable;
import java.util.List;

/**
 * The choices that make an inverse operator, named and meant as in MNE-Python.
 *
 * @param loose the variance of the two tangential components over the normal one's; 0 fixes them
 * @param depth the exponent of depth weighting; 0 is none
 * @param megRank the most dimensions of MEG to use; 0 takes all that are measured
 */
public record InverseSettings(
    InverseMethod method,
    double snr,
    double loose,
    double depth,
    List<SensorType> channels,
    int megRank,
    int eegRank)
    implements Serializable {
  /** MNE-Python's defaults. */
  public static final double USUAL_SNR = 3;

  public static final double USUAL_LOOSE = 0.2;

  public InverseSettings {
    if (!(snr >= 1e-6 && snr <= 1e6)) {
      throw new InputException(
          Setting.SNR + " is " + snr + ".", "Give a number from 1e-6 to 1e6, such as 3.");
    }
    if (!(loose >= 0 && loose <= 1)) {
      throw new InputException(
          Setting.LOOSE + " is " + loose + ".", "Give a number from 0 (fixed) to 1 (free).");
    }
    if (!(depth >= 0 && depth <= 10)) {
      throw new InputException(
          Setting.DEPTH + " is " + depth + ".", "Give an exponent such as 0.8, or none.");
    }
    channels = channels.stream().distinct().sorted().toList();
  }

  /** With all sensors, at their measured rank. */
  public static InverseSettings of(InverseMethod method, double snr, double loose, double depth) {
    return new InverseSettings(method, snr, loose, depth, List.of(SensorType.values()), 0, 0);
  }

  public InverseSettings withMethod(InverseMethod other) {
    return new InverseSettings(other, snr, loose, depth, channels, megRank, eegRank);
  }

  /** λ², on whitened data. */
  public double regularisation() {
    return 1 / (snr * snr);
  }

  public int statedRank(Modality modality) {
    return modality == Modality.MEG ? megRank : eegRank;
  }

  /** Refuses a forward solution that lacks the orientations that these settings need. */
  public void check(ForwardLayout layout, String file) {
    if (layout.fixed() && (loose > 0 || depth > 0)) {
      throw InputException.in(
          file,
          "was saved with fixed orientations, but "
              + (loose > 0 ? Setting.LOOSE + " " + loose : Setting.DEPTH + " " + depth)
              + " needs all three",
          Words.format(
              "Pass %s 0 and no %s, or save the forward solution with free orientations.",
              Setting.LOOSE, Setting.DEPTH));
    }
    if (layout.hasVolume() && loose < 1) {
      throw InputException.in(
          file,
          "has volume sources, which have no normal for " + Setting.LOOSE + " " + loose,
          "Pass " + Setting.LOOSE + " 1.");
    }
  }
}
