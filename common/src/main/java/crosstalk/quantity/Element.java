package crosstalk.quantity;

import crosstalk.linalg.Matrix;
import java.util.List;

/** What one value of a quantity belongs to, and so what is next to what. */
public enum Element {
  /** Each parcel of the atlas. Two parcels are as near as their cross-talk is large. */
  PARCEL("parcel", "parcel"),

  /** Each pair of the atlas's parcels. Edges that share a parcel are connected. */
  EDGE("edge", "parcel_a", "parcel_b"),

  /** The cortex as a whole, whose one value is the mean over its parcels. */
  CORTEX("cortex"),

  /** A network as a whole, which has one value. */
  NETWORK("network"),

  /** Each of a few chosen pairs of parcels, which its coordinates name. None is next to another. */
  PAIR("pair");

  private final String noun;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list
  private final List<String> parcelColumns;

  Element(String noun, String... parcelColumns) {
    this.parcelColumns = List.of(parcelColumns);
    this.noun = noun;
  }

  public String noun() {
    return noun;
  }

  /** The columns of a table that give a value's row and column in its slice. */
  public List<String> parcelColumns() {
    return parcelColumns;
  }

  /** How many values an undirected slice has in an atlas of so many parcels. */
  public int count(int parcels) {
    return this == EDGE ? parcels * (parcels - 1) / 2 : this == PARCEL ? parcels : 1;
  }

  /** A slice's values in such an atlas, all NaN. */
  public Matrix missing(int parcels) {
    return Matrix.missing(parcelColumns.isEmpty() ? 1 : parcels, this == EDGE ? parcels : 1);
  }
}
