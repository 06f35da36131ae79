package crosstalk.connectivity.links;

import java.io.Serializable;

/**
 * The choices of a search for links.
 *
 * @param flips how many random reversals make the null distribution
 * @param headError the deviation, along each axis, of the sensors against the cortex, in metres
 * @param ownCortex whether the folds are the subject's own, so that their normals mean something
 */
public record LinkSettings(int flips, double headError, boolean ownCortex) implements Serializable {
  /** For a head from the subject's own MRI. */
  public static final LinkSettings USUAL = new LinkSettings(199, 0.003, true);

  /** The deviation, along each axis, of a place on another's cortex from the person's own, in m. */
  private static final double OTHER_CORTEX = 0.0052;

  /**
   * These settings for a cortex that stands in for the subject's, which adds to the head's error.
   */
  public LinkSettings onTemplate() {
    return new LinkSettings(flips, Math.hypot(headError, OTHER_CORTEX), false);
  }

  /**
   * Widens the radii of a link that was found with these settings, to allow for another's cortex.
   */
  public Link onAnotherCortex(Link link) {
    return link.widened(LocationPosterior.MARGIN * (onTemplate().headError - headError));
  }
}
