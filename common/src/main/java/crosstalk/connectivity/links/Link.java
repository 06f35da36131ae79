package crosstalk.connectivity.links;

import java.util.Arrays;

/**
 * Two places with a lagged coupling.
 *
 * @param a the end that leads
 * @param strength the size of their lagged coherence, from 0 to 1
 * @param p the probability of as strong a link anywhere in the brain, if there is none
 * @param delay of b behind a, in seconds
 * @param order the probability that a leads, and not b
 * @param network links with one number share a rhythm, as a hub's do
 */
public record Link(
    End a, End b, double strength, double p, double delay, double order, int network) {
  /** The significance level: a link is claimed if its p is no larger. */
  public static final double LEVEL = 0.05;

  /**
   * One end of a link.
   *
   * @param source its number in the forward solution
   * @param radius within which the true place should lie, in metres
   * @param parcels those in which it may well lie, the likeliest first; none outside the atlas
   * @param share the probability of the first
   */
  public record End(int source, double radius, int[] parcels, double share) {
    public static final int NO_PARCEL = -1;

    private static final int MOST_COUNTED = 4;

    public int parcel() {
      return parcels.length > 0 ? parcels[0] : NO_PARCEL;
    }

    /** Its few likeliest parcels, for which it counts in the test of recurrence across people. */
    public int[] counted() {
      return Arrays.stream(parcels).limit(MOST_COUNTED).toArray();
    }

    private End widened(double metres) {
      return new End(source, radius + metres, parcels, share);
    }
  }

  Link widened(double metres) {
    return new Link(a.widened(metres), b.widened(metres), strength, p, delay, order, network);
  }

  public boolean claimed() {
    return p <= LEVEL;
  }
}
