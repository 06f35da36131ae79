package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.signal.Band;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks of the simulations' numeric options. */
final class Ranges {
  private static final String NUMBER = "(\\d+(?:\\.\\d*)?|\\.\\d+)";
  private static final Pattern BAND = Pattern.compile("(?:\\w+=)?" + NUMBER + ":" + NUMBER);

  private Ranges() {}

  /** Gives the value, if it lies from the least to the most. */
  static double require(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          option + " is " + Words.number(value) + ".",
          "Give a number from " + Words.number(least) + " to " + Words.number(most) + ".");
    }
    return value;
  }

  static int require(String option, int value, int least, int most) {
    return (int) require(option, (double) value, least, most);
  }

  /** Reads LOW:HIGH, with or without a name before it. */
  static Band band(String text) {
    Matcher parts = BAND.matcher(text);
    if (!parts.matches()) {
      throw new InputException("--band is " + Words.quote(text) + ".", "Write it as 8:12.");
    }
    return new Band(
        "of --band", Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2)));
  }
}
