package crosstalk.run.recorded;

import crosstalk.recording.Epoching;

/**
 * How much of a recording the networks took, so that the search for links can take as much.
 *
 * @param seconds infinite if they take all that each recording has
 * @param epochSeconds the length of their epochs
 */
public record AmountUsed(double seconds, double epochSeconds) {
  /** Links have shorter epochs by default, which would cover less of what follows an event. */
  public Estimation lengthenEpochs(Estimation links) {
    Epoching given = links.epoching();
    return given.events().isEmpty() || given.seconds() > 0
        ? links
        : links.cutBy(given.lasting(epochSeconds));
  }
}
