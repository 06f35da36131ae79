package crosstalk.recording;

import crosstalk.linalg.Span;

/** An annotation or an event, in samples from the recording's first. */
public record Mark(String label, double onset, double length) {
  /** MNE-Python's name for a stretch in which nothing was recorded. */
  public static final String SKIP = "BAD_ACQ_SKIP";

  public boolean isBad() {
    return label.regionMatches(true, 0, "bad", 0, 3);
  }

  /** Whether the samples before and after it do not belong together. */
  public boolean isBreak() {
    return label.regionMatches(true, 0, "edge", 0, 4) || label.equalsIgnoreCase(SKIP);
  }

  boolean touches(Span samples) {
    return onset < samples.to() && onset + length > samples.from();
  }
}
