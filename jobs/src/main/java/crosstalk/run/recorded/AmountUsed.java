package crosstalk.run.recorded;

import crosstalk.recording.Epoching;

/**
 * How the networks took a recording, so that the search for links can take it likewise.
 *
 * @param seconds infinite if they take all that each recording has
 * @param epochSeconds the length of their epochs
 * @param blockSeconds the length of their blocks; infinite if each recording is one
 */
public record AmountUsed(double seconds, double epochSeconds, double blockSeconds) {
  /** Links have shorter epochs by default, which would cover less of what follows an event. */
  public Estimation lengthenEpochs(Estimation links) {
    Epoching given = links.epoching();
    return given.events().isEmpty() || given.seconds() > 0
        ? links
        : links.cutBy(given.lasting(epochSeconds));
  }
}
