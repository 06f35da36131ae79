package crosstalk.parcellation;

import crosstalk.anatomy.Hemisphere;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A region of one hemisphere. Its twin has the same name on the other side.
 *
 * @param vertices ascending numbers on the template grid
 */
public record Parcel(String name, Hemisphere side, int[] vertices) {
  /** Those of one hemisphere. */
  static List<Parcel> on(Hemisphere side, List<Parcel> parcels) {
    return parcels.stream().filter(parcel -> parcel.side == side).toList();
  }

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

  /** The share of its vertices in each of some regions, by name, the largest first. */
  public Map<String, Double> sharesIn(List<Parcel> regions) {
    Map<String, Double> shares = new LinkedHashMap<>();
    on(side, regions).stream()
        .map(region -> Map.entry(region.name, shareIn(region)))
        .filter(share -> share.getValue() > 0)
        .sorted(Comparator.comparingDouble(share -> -share.getValue()))
        .forEach(share -> shares.put(share.getKey(), share.getValue()));
    return shares;
  }

  private double shareIn(Parcel region) {
    long shared =
        Arrays.stream(region.vertices).filter(v -> Arrays.binarySearch(vertices, v) >= 0).count();
    return shared / (double) size();
  }
}
