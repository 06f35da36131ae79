package crosstalk.parcellation;

import static java.util.Objects.requireNonNull;

import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Lobe;
import crosstalk.geometry.Points;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Names mirrored parcels after the anatomy that they cover: {@code precentral}, {@code
 * lingual+fusiform}, or for large ones {@code parietal+occipital}. Those that would share a name
 * are told apart by their place, as in {@code frontal_anterior}.
 */
public final class ParcelNames {
  /** The share of a parcel that the regions, or the lobes, in its name should account for. */
  private static final double ENOUGH = 0.65;

  /** For two or three parcels in a row, along the left hemisphere's x, y and z. */
  private static final List<List<String>> PLACES =
      List.of(
          List.of("lateral", "middle", "medial"),
          List.of("posterior", "middle", "anterior"),
          List.of("inferior", "middle", "superior"));

  private ParcelNames() {}

  /**
   * The same parcels under their new names.
   *
   * @param regions Desikan and Killiany's
   * @param white the grid's vertices on the cortex
   */
  public static Parcellation give(Parcellation numbered, List<Parcel> regions, Points white) {
    int[] owners = Overlap.owners(regions, white.size());
    Map<String, List<Parcel>> namesakes = new TreeMap<>();
    for (Parcel parcel : Parcel.on(Hemisphere.LEFT, numbered.parcels())) {
      List<String> covered =
          numbered.parcels().stream()
              .filter(either -> either.name().equals(parcel.name()))
              .flatMapToInt(either -> Arrays.stream(either.vertices()))
              .filter(vertex -> owners[vertex] >= 0)
              .mapToObj(vertex -> regions.get(owners[vertex]).name())
              .toList();
      String stem = covered.isEmpty() ? parcel.name() : stem(covered);
      namesakes.computeIfAbsent(stem, any -> new ArrayList<>()).add(parcel);
    }
    Map<String, String> names = new HashMap<>();
    namesakes.forEach((stem, parcels) -> tellApart(stem, parcels, white, names));
    List<ParcelMap> renamed = new ArrayList<>();
    for (ParcelMap map : numbered.maps()) {
      Parcel parcel = map.parcel().named(requireNonNull(names.get(map.parcel().name())));
      renamed.add(new ParcelMap(parcel, map.rvCtf(), map.subjects(), map.sources(), map.lost()));
    }
    renamed.sort(Comparator.comparing(map -> map.parcel().label()));
    return Parcellation.of(renamed);
  }

  /** Whether a parcel could get this label. The predicate knows the regions and the lobes. */
  public static boolean mayGive(String label, Predicate<String> known) {
    String places = PLACES.stream().flatMap(List::stream).collect(Collectors.joining("|"));
    String stem = label.replaceFirst("(_(\\d+|" + places + "))?(-[lr]h)?$", "");
    return Arrays.stream(stem.split("\\+", -1)).allMatch(known);
  }

  /**
   * The names of one or two regions if those account for enough of the parcel, else those of lobes.
   * Takes each vertex's region.
   */
  private static String stem(List<String> regions) {
    List<String> fewest = enough(regions);
    if (fewest.size() > 2) {
      UnaryOperator<String> lobe = name -> Lobe.of(name).map(Lobe::toString).orElse(name);
      fewest = enough(regions.stream().map(lobe).toList());
    }
    return String.join("+", fewest.subList(0, Math.min(3, fewest.size())));
  }

  /** The commonest names, until they account for {@link #ENOUGH} of the parcel. */
  private static List<String> enough(List<String> names) {
    Map<String, Integer> counts = new TreeMap<>();
    names.forEach(name -> counts.merge(name, 1, Integer::sum));
    List<String> taken = new ArrayList<>();
    int sum = 0;
    for (Map.Entry<String, Integer> entry :
        counts.entrySet().stream().sorted(Comparator.comparingInt(e -> -e.getValue())).toList()) {
      if (sum < ENOUGH * names.size()) {
        taken.add(entry.getKey());
        sum += entry.getValue();
      }
    }
    return taken;
  }

  /**
   * Tells parcels of one name apart by their place along the axis on which they spread most. Many
   * are numbered from back to front instead.
   */
  private static void tellApart(
      String stem, List<Parcel> parcels, Points white, Map<String, String> names) {
    int count = parcels.size();
    Points centres = Points.of(count, i -> white.pick(parcels.get(i).vertices()).mean());
    Comparator<Integer> spread =
        Comparator.comparingDouble(a -> centres.range(a).getMax() - centres.range(a).getMin());
    int axis = count > 3 ? 1 : Collections.max(List.of(0, 1, 2), spread);
    int[] order =
        Ranking.ascending(IntStream.range(0, count), i -> centres.coordinate(i, axis)).toArray();
    for (int at = 0; at < count; at++) {
      String name = stem;
      if (count > 1) {
        name += "_" + (count > 3 ? at + 1 : PLACES.get(axis).get(2 * at / (count - 1)));
      }
      names.put(parcels.get(order[at]).name(), name);
    }
  }
}
