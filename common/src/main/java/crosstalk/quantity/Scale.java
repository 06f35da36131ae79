package crosstalk.quantity;

/** The scale on which a quantity is averaged and tested. */
public enum Scale {
  /** An effect is a difference. */
  LINEAR,

  /** The natural logarithm. An effect is a ratio, and is worded as a percentage. */
  LOGARITHMIC;

  /** NaN for a value that has no logarithm. */
  public double apply(double value) {
    return this == LINEAR ? value : value > 0 ? Math.log(value) : Double.NaN;
  }

  /** From this scale back to the quantity's own unit. */
  public double invert(double scaled) {
    return this == LINEAR ? scaled : Math.exp(scaled);
  }
}
