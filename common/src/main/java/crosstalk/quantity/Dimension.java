package crosstalk.quantity;

import java.io.Serializable;
import java.util.List;

/**
 * A named axis of a quantity, whose positions have labels, such as the bands.
 *
 * @param column the column of a table that holds the labels
 */
public record Dimension(String column) implements Serializable {
  public static final Dimension BAND = new Dimension("band");
  public static final Dimension EXTRACTION = new Dimension("extract");
  public static final Dimension MEASURE = new Dimension("measure");

  /** The two parcels of an {@link Element#PAIR}. */
  public static final List<Dimension> PAIR =
      List.of(new Dimension("parcel_a"), new Dimension("parcel_b"));
}
