package crosstalk.recording;

import crosstalk.linalg.Span;
import java.util.Comparator;
import java.util.regex.Pattern;

/** An annotation or an event, in samples from the recording's first. */
public record Mark(String label, double onset, double length) {
  /** MNE-Python's name for a stretch in which nothing was recorded. */
  public static final String SKIP = "BAD_ACQ_SKIP";

  /** MNE-Python's name for the place where two stretches were joined. */
  public static final String EDGE = "EDGE boundary";

  public static final Comparator<Mark> BY_ONSET = Comparator.comparingDouble(Mark::onset);

  /**
   * The names of such a join in EEGLAB, ERPLAB, BrainVision and clinical recorders, also after a
   * marker's type.
   */
  private static final Pattern CUT =
      Pattern.compile(
          "(?i)(.*/)?((bad|edge)?[ _]?boundary|-99|new[ _]?segment|dc[ _]?correction|discontinuity"
              + "|rec(ording)?[ _](paused?|resumed?|gap))(/.*)?");

  public boolean isBad() {
    return label.regionMatches(true, 0, "bad", 0, 3);
  }

  /** Whether the samples before and after it do not belong together. */
  public boolean isBreak() {
    return isGap() || CUT.matcher(label).matches();
  }

  /** Whether its length is that of samples which are not to be used. */
  public boolean isSpan() {
    return (isBad() || isGap()) && !CUT.matcher(label).matches();
  }

  /** The samples that a break covers. The length of a cut is that of what is no longer there. */
  double skipped() {
    return isGap() ? length : 0;
  }

  private boolean isGap() {
    return label.regionMatches(true, 0, "edge", 0, 4) || label.equalsIgnoreCase(SKIP);
  }

  public boolean touches(Span samples) {
    return onset < samples.to() && onset + length > samples.from();
  }
}
