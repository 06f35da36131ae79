package crosstalk.quantity;

/** What one value of a quantity belongs to, and so what is next to what. */
public enum Element {
  /** Each parcel of the atlas. Two parcels are as near as their cross-talk is large. */
  PARCEL("parcel"),

  /** Each pair of the atlas's parcels. Edges that share a parcel are connected. */
  EDGE("edge"),

  /** A network as a whole, which has one value. */
  NETWORK("network"),

  /** Each of a few chosen pairs of parcels, none of which is next to another. */
  PAIR("pair");

  private final String noun;

  Element(String noun) {
    this.noun = noun;
  }

  public String noun() {
    return noun;
  }

  public boolean joinsTwoParcels() {
    return this == EDGE || this == PAIR;
  }
}
