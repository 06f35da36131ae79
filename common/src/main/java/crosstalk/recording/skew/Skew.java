package crosstalk.recording.skew;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How late each sensor's signal stands in a recording.
 *
 * @param labels the sensors' names in the file
 * @param delays in seconds. A channel that was sampled after the others shows each event early, and
 *     so has a negative delay.
 * @param rereferenced whether electrodes were subtracted from each other after they were sampled
 * @param highest in hertz, above which the file holds aliases or the images of a crude resampling,
 *     which do not have these delays; infinite if it does not
 */
public record Skew(List<String> labels, double[] delays, boolean rereferenced, double highest)
    implements Serializable {
  public static final Skew NONE =
      new Skew(List.of(), new double[0], false, Double.POSITIVE_INFINITY);

  public boolean isNone() {
    return labels.isEmpty();
  }

  /** With every sensor's samples at the same instants. No sample crosses a break. */
  public Recording undo(Recording recording) {
    return isNone()
        ? recording
        : recording.withSamples(new FractionalDelay(recording, delaysOf(recording), highest));
  }

  /** Undoes the skew, and removes the trace of a new reference from the channels in use. */
  public Recording undo(Recording recording, int[] channels, List<Span> epochs) {
    Recording aligned = undo(recording);
    int[] electrodes =
        Arrays.stream(channels).filter(i -> recording.channel(i).kind() == Channel.EEG).toArray();
    return rereferenced && electrodes.length > 1 && !epochs.isEmpty()
        ? aligned.withSamples(new ReferenceTrace(aligned, electrodes, delaysOf(recording), epochs))
        : aligned;
  }

  /**
   * With a projector for the trace of a new reference. It is for conditions that are compared by
   * permuting their epochs, as a filter that each learnt by itself would tell them apart.
   */
  public Recording withProjector(Recording recording) {
    if (!rereferenced) {
      return recording;
    }
    double[] all = delaysOf(recording);
    int[] electrodes = recording.sensors().rows(channel -> channel.kind() == Channel.EEG);
    double mean = Arrays.stream(electrodes).mapToDouble(i -> all[i]).average().orElse(0);
    Matrix trace = Matrix.of(electrodes.length, 1, (i, j) -> all[electrodes[i]] - mean);
    String description = "The reference of skewed electrodes";
    return recording.withMoreProjections(
        List.of(new Projection(description, Projection.FIELD, recording.names(electrodes), trace)));
  }

  private double[] delaysOf(Recording recording) {
    return recording.header().channels().stream()
        .mapToInt(channel -> labels.indexOf(channel.label()))
        .mapToDouble(place -> place < 0 ? 0 : delays[place])
        .toArray();
  }
}
