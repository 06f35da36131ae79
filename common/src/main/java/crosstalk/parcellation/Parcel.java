package crosstalk.parcellation;

import crosstalk.anatomy.Hemisphere;

/**
 * A region of one hemisphere. Its twin has the same name on the other side.
 *
 * @param vertices ascending numbers on the template grid
 */
public record Parcel(String name, Hemisphere side, int[] vertices) {
  /** As MNE-Python names labels: {@code precentral-lh}. */
  public String label() {
    return name + "-" + side.tag();
  }

  public String twinLabel() {
    return name + "-" + side.other().tag();
  }

  public int size() {
    return vertices.length;
  }

  public Parcel named(String newName) {
    return new Parcel(newName, side, vertices);
  }
}
