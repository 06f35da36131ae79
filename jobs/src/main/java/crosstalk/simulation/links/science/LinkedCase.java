package crosstalk.simulation.links.science;

import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Recording;
import crosstalk.signal.BandPass;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A simulated recording, and the truth about it.
 *
 * @param recording of the chosen channels, in their order
 */
public record LinkedCase(Recording recording, List<TrueLink> links) {
  /** The sources of two patches, each with its centre first. */
  public record TrueLink(int[] leader, int[] follower) {}

  /** All its channels, in consecutive epochs. */
  public EpochStream stream(List<Span> epochs, List<BandPass> filters) {
    return new EpochStream(
        recording,
        IntStream.range(0, recording.sensors().channels().size()).toArray(),
        epochs,
        filters);
  }
}
