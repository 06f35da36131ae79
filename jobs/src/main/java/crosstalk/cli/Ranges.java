package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;

/** Checks of numeric options. */
public final class Ranges {

  private Ranges() {}

  /** Gives the value, if it lies from the least to the most. */
  public static double require(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          option + " is " + Words.number(value) + ".",
          "Give a number from " + Words.number(least) + " to " + Words.number(most) + ".");
    }
    return value;
  }

  public static int require(String option, int value, int least, int most) {
    return (int) require(option, (double) value, least, most);
  }
}
