package crosstalk.connectivity.alltoall;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.inverse.ChannelChoice;
import crosstalk.linalg.Matrix;
import crosstalk.recording.EpochStream;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Two conditions at the sensors: projected, and with all sensor types on one scale.
 *
 * @param mixing projects and scales the gain of the chosen channels in the same way
 * @param epochs the active ones and then the control's, if both conditions have them
 * @param uses of the active condition and the control
 */
public record SensorContrast(
    ChannelChoice choice,
    Matrix mixing,
    ConditionCovariance active,
    ConditionCovariance control,
    Optional<EpochProducts> epochs,
    List<Use> uses,
    List<String> warnings) {
  /** With fewer samples for each dimension than this, a beamformer loses much of its power. */
  private static final int AMPLE = 5;

  /**
   * One condition, on the chosen channels.
   *
   * @param covariance is used only if there are no epochs
   */
  public record Input(String file, Covariance covariance, Optional<EpochStream> epochs) {}

  /**
   * What a condition's covariance rests on.
   *
   * @param epochs none for a covariance file
   * @param samples the independent ones; zero if the file does not say
   */
  public record Use(int epochs, long samples, int rank) {}

  /** A condition whose epochs have been read, with the number of its independent samples. */
  private record Read(Input input, Optional<EpochProducts> products, long samples) {
    static Read of(Input input, Matrix projector, EpochProducts.Kind kind) {
      int stated = input.covariance.degreesOfFreedom();
      return new Read(
          input,
          input.epochs.map(epochs -> EpochProducts.of(epochs, projector.transpose(), kind)),
          input.epochs.map(kind::samples).orElse(stated > 1 ? stated : 0L));
    }

    /** The mixing is for a covariance file: the epochs' products are mixed already. */
    Complex mean(Matrix mixing) {
      if (products.isPresent()) {
        return products.get().mean();
      }
      Matrix mixed = mixing.times(input.covariance.values()).timesTranspose(mixing);
      return new Complex(mixed, Matrix.zeros(0, 0));
    }

    ConditionCovariance covariance(Matrix mixing) {
      try {
        return ConditionCovariance.of(mean(mixing));
      } catch (InputException e) {
        throw e.about(input.file);
      }
    }

    Use use(int rank, int channels, List<String> warnings) {
      if (samples > 0 && samples <= rank) {
        throw InputException.in(
            input.file,
            Words.format(
                "has too few samples for the covariance of %,d channels: %,d independent ones",
                channels, samples),
            "Give more data or a wider band, or fewer channels with " + Setting.CHANNELS + ".");
      }
      if (samples > 0 && samples < (long) AMPLE * rank) {
        warnings.add(
            Words.format(
                "%s has only %,d independent samples for %,d dimensions, which makes the filters"
                    + " noisy. Try %s 0.05.",
                input.file, samples, rank, Setting.LOADING));
      }
      return new Use(products.map(EpochProducts::count).orElse(0), samples, rank);
    }
  }

  /**
   * Passes once over each condition's epochs.
   *
   * @param earlier the warnings from reading the files, to which this adds its own
   */
  public static SensorContrast of(
      ChannelChoice choice,
      EpochProducts.Kind kind,
      Input activeInput,
      Input controlInput,
      List<String> earlier) {
    Matrix projector =
        Projection.projector(choice.noise().projections(), choice.noise().channels());
    Read active = Read.of(activeInput, projector, kind);
    Read control = Read.of(controlInput, projector, kind);
    double[] scales = scales(choice, projector, active, control);
    Matrix mixing = projector.scaleRows(i -> scales[i]);
    active.products.ifPresent(products -> products.scale(scales));
    control.products.ifPresent(products -> products.scale(scales));

    List<String> warnings = new ArrayList<>(earlier);
    if (!choice.unmatched().isEmpty()) {
      String names = Words.some(choice.unmatched());
      warnings.add("Channels that both conditions lack were left out: " + names + ".");
    }
    ConditionCovariance ofActive = active.covariance(mixing);
    Use activeUse = active.use(ofActive.rank(), scales.length, warnings);
    ConditionCovariance ofControl = control.covariance(mixing);
    Use controlUse = control.use(ofControl.rank(), scales.length, warnings);
    return new SensorContrast(
        choice,
        mixing,
        ofActive,
        ofControl,
        active.products.flatMap(first -> control.products.map(first::followedBy)),
        List.of(activeUse, controlUse),
        warnings);
  }

  /**
   * Brings each sensor type to the first one's variance over all samples, which no permutation
   * changes.
   */
  private static double[] scales(
      ChannelChoice choice, Matrix projector, Read active, Read control) {
    Matrix pooled = Matrix.zeros(projector.rows(), projector.rows());
    for (Read one : List.of(active, control)) {
      pooled.add((double) Math.max(1, one.samples), one.mean(projector).real());
    }
    double[] variances = new double[choice.rows().length];
    for (SensorType type : SensorType.values()) {
      int[] own = choice.where(type::equals);
      double variance = Arrays.stream(own).mapToDouble(i -> pooled.get(i, i)).average().orElse(1);
      if (!(variance > 0)) {
        throw InputException.in(
            active.input.file,
            "has no signal in its " + type.label() + " channels",
            "Leave them out with " + Setting.CHANNELS + ".");
      }
      Arrays.stream(own).forEach(i -> variances[i] = variance);
    }
    return Arrays.stream(variances).map(variance -> Math.sqrt(variances[0] / variance)).toArray();
  }
}
