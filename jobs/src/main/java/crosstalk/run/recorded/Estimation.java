package crosstalk.run.recorded;

import crosstalk.cohort.PreparedRecording;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.run.SummarySection;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.sensors.SensorType;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The settings that take a recording to sources: its epochs, its channels and the inverse.
 *
 * @param loading a beamformer's regularisation
 * @param shrinkage of a noise covariance that is estimated; NaN chooses it from the data
 * @param epochs how many of each recording's to use; 0 for all, or {@link #EQUAL}
 * @param bads channels to leave out of every subject
 */
public record Estimation(
    InverseSettings inverse,
    Epoching epoching,
    int epochs,
    double loading,
    double shrinkage,
    List<String> bads)
    implements Serializable {
  /** As many epochs as the shortest recording has. */
  public static final int EQUAL = -1;

  public Estimation {
    if (!(loading >= 0 && loading < 1e6) || shrinkage < 0 || shrinkage > 1) {
      throw new InputException(
          "--reg is " + loading + ", and --shrinkage " + shrinkage + ".",
          "Give --reg a number from 0, and --shrinkage one from 0 to 1.");
    }
  }

  /** For a step that makes no inverse, and needs only the channels and the epochs. */
  public static Estimation withoutInverse(
      List<SensorType> channels, Epoching epoching, List<String> bads) {
    InverseSettings unused =
        new InverseSettings(
            InverseMethod.MNE,
            InverseSettings.USUAL_SNR,
            InverseSettings.USUAL_LOOSE,
            0,
            channels,
            0,
            0);
    return new Estimation(unused, epoching, 0, 0, Double.NaN, bads);
  }

  Estimation cutBy(Epoching other) {
    return new Estimation(inverse, other, epochs, loading, shrinkage, bads);
  }

  public Estimation withEpochs(int count) {
    return new Estimation(inverse, epoching, count, loading, shrinkage, bads);
  }

  /**
   * The usable epochs, or the first so many. Those do not overlap, so that every recording gives as
   * many seconds, and its measures have one bias.
   *
   * @param biased a measure for which no epochs may overlap
   * @param warn is told of the epochs that are left out
   */
  public Epoching.Epochs first(
      PreparedRecording prepared, Optional<String> biased, Consumer<String> warn) {
    Epoching.Epochs usable = prepared.epochs();
    Overlaps overlaps = new Overlaps(prepared.recording());
    Optional<String> independent = biased.map(name -> name + " takes epochs for independent");
    if (independent.isEmpty() && epochs > 0) {
      independent = Optional.of("--epochs gives every recording as many seconds");
    }
    List<Span> left =
        independent.isPresent() ? overlaps.apart(usable.kept()) : overlaps.thinned(usable.kept());
    Optional<String> loss =
        overlaps.loss(usable.kept(), left, independent.orElse("they nearly repeat others"));
    if (left.size() < epochs) {
      throw InputException.in(
          prepared.recording().name(),
          Words.format(
              "has %s%s, and --epochs asks for %d",
              Words.count(left.size(), "usable epoch"),
              loss.isPresent() ? " without overlap" : "",
              epochs),
          "Lower --epochs, or leave it out with --on-error skip.");
    }
    loss.ifPresent(text -> warn.accept("The recording " + text + "."));
    return usable.only(epochs == 0 ? left : left.subList(0, epochs));
  }

  /** Adds these to a summary's settings. */
  public void summarise(SummarySection settings) {
    InverseSummary.write(inverse, settings)
        .put("reg", loading)
        .put("shrinkage", shrinkage)
        .put("epochs", epochs > 0 ? (double) epochs : Double.NaN)
        .put("epoch_start", epoching.start())
        .put("epoch_length", epoching.seconds() > 0 ? epoching.seconds() : Double.NaN)
        .put("events", epoching.events())
        .put("bads", bads);
  }

  /** Sources off the cortex have no normal to hold them to. */
  public InverseSettings inverseFor(ForwardLayout layout) {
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
