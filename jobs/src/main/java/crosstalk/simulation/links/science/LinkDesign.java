package crosstalk.simulation.links.science;

import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import java.io.Serializable;
import java.util.List;

/**
 * What the simulated recordings are like.
 *
 * @param band of the rhythms, and of the analysis
 * @param strength multiplies the rhythms' amplitude
 * @param tilt the most by which a patch's current leaves the forward solution's normals, in degrees
 * @param gainError the deviation of each channel's true gain, as a share of the forward solution's
 */
public record LinkDesign(Band band, int seconds, double strength, double tilt, double gainError)
    implements Serializable {
  /** For a forward solution from the subject's own MRI. */
  public static final LinkDesign USUAL = new LinkDesign(new Band("alpha", 8, 12), 180, 1, 30, 0.03);

  /** In hertz: a multiple of 100 that leaves the band room below the Nyquist frequency. */
  public int rate() {
    return 100 * (int) Math.ceil(band.high() / 35);
  }

  public int samples() {
    return seconds * rate();
  }

  /** One after another. */
  public List<Span> epochs(double length) {
    int each = (int) Math.round(length * rate());
    return Span.cut(samples() / each * each, each);
  }
}
