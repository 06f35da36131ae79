package crosstalk.job.group;

import crosstalk.anatomy.Lobe;
import crosstalk.group.Edges;
import crosstalk.group.Family;
import crosstalk.job.finished.RegionPainter;
import crosstalk.quantity.Element;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Names parcels and edges, and the part of the cortex in which something lies. */
final class Places {
  /** A second lobe is named if it has this share of the first one's weight. */
  private static final double NEARLY = 0.7;

  private final List<String> parcels;
  private final Edges edges;

  /** For each parcel, its weight in each lobe. */
  private final int[][] lobes;

  /** Some parcels, as in "the occipital lobe". */
  record Region(String name, int[] weights) {
    double mean(IntToDoubleFunction ofParcel) {
      int[] known =
          IntStream.range(0, weights.length)
              .filter(i -> weights[i] > 0 && Double.isFinite(ofParcel.applyAsDouble(i)))
              .toArray();
      return known.length == 0
          ? 0
          : Arrays.stream(known).mapToDouble(i -> weights[i] * ofParcel.applyAsDouble(i)).sum()
              / Arrays.stream(known).map(i -> weights[i]).sum();
    }

    /** Those that hold much of it. */
    int[] parcels() {
      int most = Arrays.stream(weights).max().orElseThrow();
      return IntStream.range(0, weights.length).filter(i -> 3 * weights[i] >= most).toArray();
    }
  }

  Places(List<String> parcels) {
    this(parcels, Optional.empty());
  }

  /** Without the cortex, only aparc's own names tell their lobes. */
  Places(List<String> parcels, Optional<RegionPainter> cortex) {
    this.parcels = parcels;
    edges = new Edges(parcels.size());
    List<Optional<Lobe>> named = parcels.stream().map(Lobe::of).toList();
    lobes =
        named.stream().allMatch(Optional::isPresent)
            ? named.stream()
                .map(
                    own ->
                        Arrays.stream(Lobe.values())
                            .mapToInt(lobe -> own.equals(Optional.of(lobe)) ? 1 : 0)
                            .toArray())
                .toArray(int[][]::new)
            : cortex.map(RegionPainter::lobes).orElse(new int[0][]);
  }

  List<String> parcels() {
    return parcels;
  }

  Edges edges() {
    return edges;
  }

  String first(Family family, int place) {
    return family.isPer(Element.NETWORK)
        ? ""
        : family.isPer(Element.PAIR)
            ? family.links().get(place).a()
            : parcels.get(family.isPer(Element.EDGE) ? edges.first(place) : place);
  }

  String second(Family family, int place) {
    return family.isPer(Element.PAIR)
        ? family.links().get(place).b()
        : family.isPer(Element.EDGE) ? parcels.get(edges.second(place)) : "";
  }

  String name(Family family, int place) {
    return first(family, place)
        + (family.type().element().joinsTwoParcels() ? " with " + second(family, place) : "");
  }

  /** The lobes, or where they are not known, each parcel. */
  List<Region> regions() {
    List<Region> known = present().stream().map(this::region).toList();
    return known.size() > 1
        ? known
        : IntStream.range(0, parcels.size())
            .mapToObj(
                parcel ->
                    new Region(
                        parcels.get(parcel),
                        IntStream.range(0, parcels.size()).map(i -> i == parcel ? 1 : 0).toArray()))
            .toList();
  }

  /** The one or two lobes whose parcels weigh most on average; empty if none can be named. */
  Optional<String> heaviest(IntToDoubleFunction weight) {
    ToDoubleFunction<Lobe> mean = lobe -> region(lobe).mean(weight);
    List<Lobe> ranked =
        present().stream()
            .filter(lobe -> lobe != Lobe.INSULAR || isAlone(weight))
            .sorted(Comparator.comparingDouble(mean).reversed())
            .toList();
    if (ranked.size() < 2 || mean.applyAsDouble(ranked.get(0)) <= 0) {
      return Optional.empty();
    }
    boolean two = mean.applyAsDouble(ranked.get(1)) >= NEARLY * mean.applyAsDouble(ranked.get(0));
    List<Lobe> named = ranked.subList(0, two ? 2 : 1);
    String names = named.get(0) + (two ? " and " + named.get(1) : "");
    return Optional.of(
        named.stream().allMatch(Lobe::isPosterior)
            ? "posterior (" + names + ") cortex"
            : names + " cortex");
  }

  /** The insula is so small that one parcel would outweigh a lobe. */
  private boolean isAlone(IntToDoubleFunction weight) {
    return present().stream()
        .allMatch(lobe -> lobe == Lobe.INSULAR || region(lobe).mean(weight) == 0);
  }

  private List<Lobe> present() {
    return Arrays.stream(Lobe.values())
        .filter(lobe -> Arrays.stream(region(lobe).weights).sum() > 0)
        .toList();
  }

  private Region region(Lobe lobe) {
    return new Region(
        lobe + " cortex",
        Arrays.stream(lobes).mapToInt(own -> own[List.of(Lobe.values()).indexOf(lobe)]).toArray());
  }
}
