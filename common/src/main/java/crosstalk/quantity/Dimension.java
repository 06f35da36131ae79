package crosstalk.quantity;

import java.io.Serializable;
import java.util.List;

/**
 * A named axis of a quantity, whose positions have labels, such as the bands or the times.
 *
 * @param column the column of a table that holds the labels
 * @param numeric whether the labels are numbers, such as times, which a table gives after the
 *     parcel
 */
public record Dimension(String column, boolean numeric) implements Serializable {
  public static final Dimension BAND = new Dimension("band");
  public static final Dimension EXTRACTION = new Dimension("extract");
  public static final Dimension MEASURE = new Dimension("measure");

  /** Those of a quantity of the parcels' signals, such as their power. */
  public static final List<Dimension> OF_SIGNALS = List.of(BAND, EXTRACTION);

  /** Those of a quantity of the networks. */
  public static final List<Dimension> OF_NETWORKS = List.of(BAND, EXTRACTION, MEASURE);

  /** Of an epoch, in seconds from the start of the recording. */
  public static final Dimension ONSET = new Dimension("onset", true);

  /** The two parcels of an {@link Element#PAIR}. */
  public static final List<Dimension> PAIR =
      List.of(new Dimension("parcel_a"), new Dimension("parcel_b"));

  public Dimension(String column) {
    this(column, false);
  }
}
