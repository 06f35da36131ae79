package crosstalk.quantity;

import java.io.Serializable;

/** The unit of a quantity's values. */
public record Unit(String name) implements Serializable {
  /** A pure number, such as a correlation. */
  public static final Unit NONE = new Unit("");

  public static final Unit HERTZ = new Unit("Hz");

  /** A whole number. */
  public static final Unit COUNT = new Unit("count");

  /** A fraction of the total over all bands, so a change in one band moves the others. */
  public static final Unit SHARE = new Unit("share");

  /** One that depends on the inverse, so that only ratios of values have a meaning. */
  public static final Unit ARBITRARY = new Unit("arbitrary");
}
