package crosstalk.simulation.links.science;

/**
 * How one method did on one case.
 *
 * @param averagePrecision of its pairs, strongest first; NaN for a case without links
 * @param top how many are right of its first pairs, taking as many as there are links
 * @param led how many of those have the leader first
 * @param claims how many pairs it claims; {@link #UNJUDGED} if its claims were not judged
 * @param rightClaims how many of those are right
 */
public record LinkScore(double averagePrecision, int top, int led, int claims, int rightClaims) {
  public static final int UNJUDGED = -1;
}
