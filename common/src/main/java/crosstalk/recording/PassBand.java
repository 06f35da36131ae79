package crosstalk.recording;

import java.io.Serializable;

/** What the filters let through before a file was written, in hertz, as its header says. */
public record PassBand(double low, double high) implements Serializable {
  /** For a header that says nothing. */
  public static final PassBand ALL = new PassBand(0, Double.POSITIVE_INFINITY);

  /** An edge that is zero, negative or NaN is no edge, and edges in the wrong order say nothing. */
  public static PassBand of(double low, double high) {
    PassBand band = new PassBand(low > 0 ? low : ALL.low, high > 0 ? high : ALL.high);
    return band.low < band.high ? band : ALL;
  }

  /** The narrowest band that holds both this one and the other. */
  public PassBand or(PassBand other) {
    return new PassBand(Math.min(low, other.low), Math.max(high, other.high));
  }

  public boolean contains(PassBand other) {
    return low <= other.low && high >= other.high;
  }

  /** The band that passes both this filter and the other. */
  public PassBand and(PassBand other) {
    return new PassBand(Math.max(low, other.low), Math.min(high, other.high));
  }
}
