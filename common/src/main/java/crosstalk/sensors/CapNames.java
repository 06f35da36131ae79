package crosstalk.sensors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where the names of one cap's electrodes put them on a head: as places of the 10-05 system, or as
 * the numbers of a maker's usual cap. A name means little alone, as C3 is a socket of BioSemi's.
 */
public final class CapNames {
  /** To be a maker's cap, the names need this share of its numbers, and no higher number. */
  private static final double WHOLE = 0.8;

  private static final List<String> TEN_TWENTY =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" "));

  /** EGI's HydroCel nets, with the electrodes that it gives as nearest to those places. */
  private static final Map<Integer, List<Integer>> HYDROCEL =
      Map.of(
          32, List.of(1, 2, 11, 3, 17, 4, 12, 13, 5, 6, 14, 15, 7, 19, 8, 16, 9, 10),
          64, List.of(10, 5, 18, 12, 6, 60, 58, 24, 20, 50, 52, 30, 28, 34, 42, 44, 35, 39),
          128, List.of(22, 9, 33, 24, 11, 124, 122, 45, 36, 104, 108, 58, 52, 62, 92, 96, 70, 83),
          256,
              List.of(
                  37, 18, 47, 36, 21, 224, 2, 69, 59, 183, 202, 96, 87, 101, 153, 170, 116, 150));

  private final Map<String, Function<StandardElectrodes, Vector3D>> places = new HashMap<>();
  private final Optional<String> maker;
  private final boolean exact;

  private CapNames(
      List<String> labels,
      IntFunction<Optional<Function<StandardElectrodes, Vector3D>>> place,
      Optional<String> maker,
      boolean exact) {
    this.maker = maker;
    this.exact = exact;
    IntStream.range(0, labels.size())
        .forEach(i -> place.apply(i).ifPresent(found -> places.put(labels.get(i), found)));
  }

  public static CapNames of(List<Channel> electrodes) {
    List<String> labels = electrodes.stream().map(Channel::name).toList();
    List<String> bare = ElectrodeNames.bare(labels);
    Optional<List<String>> small = ElectrodeNames.onBioSemiCap(bare);
    if (small.isPresent()) {
      return new CapNames(
          labels, i -> standard(small.get().get(i)), Optional.of("BioSemi's standard cap"), true);
    }
    for (BioSemiCap cap : BioSemiCap.ALL) {
      if (isWhole(bare, ElectrodeNames::socket, cap.size(), cap.size())) {
        return new CapNames(
            labels,
            i -> {
              int socket = ElectrodeNames.socket(bare.get(i));
              return socket < 0 ? standard(bare.get(i)) : cap.place(socket);
            },
            Optional.of("BioSemi's standard cap of " + cap.size()),
            true);
      }
    }
    for (Map.Entry<Integer, List<Integer>> net : HYDROCEL.entrySet()) {
      // The reference at Cz may follow the others.
      if (isWhole(bare, name -> number(name) - 1, net.getKey(), net.getKey() + 1)) {
        return new CapNames(
            labels,
            i -> {
              int index = net.getValue().indexOf(number(bare.get(i)));
              return index < 0 ? Optional.empty() : standard(TEN_TWENTY.get(index));
            },
            Optional.of("EGI's HydroCel net of " + net.getKey()),
            false);
      }
    }
    return new CapNames(labels, i -> standard(bare.get(i)), Optional.empty(), true);
  }

  /** The cap whose numbers these are; empty for standard or unknown names. */
  public Optional<String> maker() {
    return maker;
  }

  /**
   * Whether the names give exact positions. If not, a few electrodes are known to within 3 cm,
   * which is enough to find the axes but not for a head model.
   */
  public boolean areExact() {
    return exact;
  }

  public boolean knows(Channel electrode) {
    return places.containsKey(electrode.name());
  }

  public Optional<Vector3D> find(Channel electrode, StandardElectrodes head) {
    return Optional.ofNullable(places.get(electrode.name())).map(place -> place.apply(head));
  }

  private static Optional<Function<StandardElectrodes, Vector3D>> standard(String label) {
    return StandardElectrodes.nameOf(label).map(name -> head -> head.find(name).orElseThrow());
  }

  private static boolean isWhole(
      List<String> names, ToIntFunction<String> index, int size, int most) {
    int[] taken = names.stream().mapToInt(index).filter(i -> i >= 0).distinct().toArray();
    return taken.length > WHOLE * size && IntStream.of(taken).allMatch(i -> i < most);
  }

  private static int number(String name) {
    return name.matches("E\\d{1,3}") ? Integer.parseInt(name.substring(1)) : 0;
  }
}
