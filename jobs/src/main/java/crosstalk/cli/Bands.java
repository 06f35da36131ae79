package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.signal.Band;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code --band}: {@code alpha=8:13}, or without the name. A hyphen may stand for the colon.
 */
public final class Bands {
  private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern BAND =
      Pattern.compile("(?:([\\p{L}\\p{N}_][\\p{L}\\p{N}_.+-]{0,29})=)?" + NUMBER + "[:-]" + NUMBER);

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

  /** A simulation's one band, whose name changes no result. */
  public static Band sole(String text) {
    Band band = parse(text);
    return new Band("of --band", band.low(), band.high());
  }
}
