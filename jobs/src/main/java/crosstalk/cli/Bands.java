package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.rhythms.PeakBand;
import crosstalk.signal.Band;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code --band}: {@code alpha=8:13}, or without the name. A hyphen may stand for the colon.
 */
public final class Bands {
  private static final String DIGITS = "(?:\\d+\\.?\\d*|\\.\\d+)";
  private static final String NUMBER = "(" + DIGITS + ")";
  private static final String NAME = "([\\p{L}\\p{N}_][\\p{L}\\p{N}_.+-]{0,29})";
  private static final Pattern BAND =
      Pattern.compile("(?:" + NAME + "=)?" + NUMBER + "[:-]" + NUMBER);
  private static final String PEAK = "peak";
  private static final String EDGE = "(" + PEAK + "(?:[+-]" + DIGITS + ")?|" + DIGITS + ")";
  private static final Pattern AROUND_PEAK = Pattern.compile(NAME + "=" + EDGE + ":" + EDGE);

  private Bands() {}

  /** A band without a name is called by its edges. */
  static Band parse(String text) {
    Matcher parts = BAND.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--band is " + Words.quote(text) + ".",
          "Write it as 8:12 or alpha=8:13, with a name of letters and digits.");
    }
    return new Band(
        Objects.requireNonNullElse(parts.group(1), parts.group(2) + "-" + parts.group(3)),
        Double.parseDouble(parts.group(2)),
        Double.parseDouble(parts.group(3)));
  }

  /** Reads a band such as {@code alpha=peak-2:peak+2}. Empty if no edge follows the peak. */
  static Optional<PeakBand> aroundPeak(String text) {
    Matcher parts = AROUND_PEAK.matcher(text);
    return parts.matches() && !BAND.matcher(text).matches()
        ? Optional.of(new PeakBand(parts.group(1), edge(parts.group(2)), edge(parts.group(3))))
        : Optional.empty();
  }

  /** Reads a band of either kind. */
  static Band atUsualPeak(String text) {
    if (text.contains(PEAK) && !BAND.matcher(text).matches() && aroundPeak(text).isEmpty()) {
      throw new InputException(
          "--band is " + Words.quote(text) + ".", "Write it as alpha=peak-2:peak+2, with a name.");
    }
    return aroundPeak(text).map(band -> band.at(PeakBand.USUAL_PEAK)).orElseGet(() -> parse(text));
  }

  private static PeakBand.Edge edge(String text) {
    String number = text.replace(PEAK, "");
    return new PeakBand.Edge(
        text.startsWith(PEAK), number.isEmpty() ? 0 : Double.parseDouble(number));
  }

  /** A simulation's one band, whose name changes no result. */
  public static Band sole(String text) {
    Band band = parse(text);
    return new Band("of --band", band.low(), band.high());
  }
}
