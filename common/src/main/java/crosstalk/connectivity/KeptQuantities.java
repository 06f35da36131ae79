package crosstalk.connectivity;

import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Unit;
import java.util.List;
import java.util.stream.Stream;

/** The columns of the tables that are written only if epochs are kept. They are not tested. */
public final class KeptQuantities {
  /** The end of the name of a column of degrees in the minimum spanning tree. */
  public static final String TREE_DEGREE = "_mst_degree";

  /** Where each parcel's signal is taken, in head coordinates. */
  public static final List<QuantityType> POSITIONS =
      Stream.of("x", "y", "z")
          .map(axis -> column("positions", axis, Dimension.OF_SIGNALS))
          .toList();

  private KeptQuantities() {}

  /** A value for each parcel in each epoch. */
  public static QuantityType ofEpochs(String column) {
    return column("epochs", column, List.of(Dimension.BAND, Dimension.EXTRACTION, Dimension.ONSET));
  }

  private static QuantityType column(String table, String column, List<Dimension> dimensions) {
    return QuantityType.untested(
        Element.PARCEL,
        dimensions,
        Unit.NONE,
        new Storage(table, column, Storage.Files.BY_SUBJECT_WITH_TSV, column));
  }
}
