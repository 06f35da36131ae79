package crosstalk.group;

import crosstalk.anatomy.Lobe;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Names parcels and edges, and the part of the cortex in which something lies. */
public final class Places {
  /** A second lobe is named if it has this share of the first one's weight. */
  private static final double NEARLY = 0.7;

  private final List<String> parcels;
  private final Edges edges;

  /** For each parcel, its weight in each lobe. */
  private final int[][] lobes;

  /** A part of the cortex, as in "occipital cortex", with the weight of each parcel in it. */
  public record Region(String name, int[] weights) {
    public double mean(IntToDoubleFunction ofParcel) {
      int[] known =
          IntStream.range(0, weights.length)
              .filter(i -> weights[i] > 0 && Double.isFinite(ofParcel.applyAsDouble(i)))
              .toArray();
      return known.length == 0
          ? 0
          : Arrays.stream(known).mapToDouble(i -> weights[i] * ofParcel.applyAsDouble(i)).sum()
              / Arrays.stream(known).map(i -> weights[i]).sum();
    }

    /** The parcels that have at least a third of the largest weight. */
    int[] parcels() {
      int most = Arrays.stream(weights).max().orElseThrow();
      return IntStream.range(0, weights.length).filter(i -> 3 * weights[i] >= most).toArray();
    }
  }

  /**
   * Aparc's own names tell their lobes. For other parcels the supplier counts the vertices in each
   * lobe, and gives no rows if it cannot.
   */
  public Places(List<String> parcels, Supplier<int[][]> verticesInLobes) {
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
            : verticesInLobes.get();
  }

  public List<String> parcels() {
    return parcels;
  }

  public Edges edges() {
    return edges;
  }

  public String first(Family family, int column) {
    return family.isPer(Element.NETWORK)
        ? ""
        : family.isPer(Element.PAIR)
            ? family.links().get(column).a()
            : parcels.get(family.isPer(Element.EDGE) ? edges.first(column) : column);
  }

  public String second(Family family, int column) {
    return family.isPer(Element.PAIR)
        ? family.links().get(column).b()
        : family.isPer(Element.EDGE) ? parcels.get(edges.second(column)) : "";
  }

  public String name(Family family, int column) {
    return first(family, column)
        + (family.type().element().joinsTwoParcels() ? " with " + second(family, column) : "");
  }

  /** The lobes, or where they are not known, each parcel. */
  public List<Region> regions() {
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

  /** The atlas's parcels that a column belongs to; none for a chosen pair or a whole network. */
  IntStream parcelsOf(Family family, int column) {
    return switch (family.type().element()) {
      case PARCEL -> IntStream.of(column);
      case EDGE -> IntStream.of(edges.first(column), edges.second(column));
      case PAIR, NETWORK -> IntStream.empty();
    };
  }

  /** Takes the strongest test first. Parcels weigh by their effects, and ends by their edges. */
  Finding.Place locate(Family family, List<Test> tests) {
    double[] weights = new double[parcels.size()];
    for (Test test : tests) {
      double weight = family.isPer(Element.PARCEL) ? Math.abs(test.estimate().effect()) : 1;
      parcelsOf(family, test.column()).forEach(parcel -> weights[parcel] += weight);
    }
    return new Finding.Place(
        name(family, tests.get(0).column()),
        (int) Arrays.stream(weights).filter(weight -> weight > 0).count(),
        heaviest(parcel -> weights[parcel]));
  }

  /** The one or two lobes whose parcels weigh most on average; none if none can be named. */
  private List<Lobe> heaviest(IntToDoubleFunction weight) {
    ToDoubleFunction<Lobe> mean = lobe -> region(lobe).mean(weight);
    List<Lobe> ranked =
        present().stream()
            .filter(lobe -> lobe != Lobe.INSULAR || isOnlyInsular(weight))
            .sorted(Comparator.comparingDouble(mean).reversed())
            .toList();
    if (ranked.size() < 2 || mean.applyAsDouble(ranked.get(0)) <= 0) {
      return List.of();
    }
    boolean two = mean.applyAsDouble(ranked.get(1)) >= NEARLY * mean.applyAsDouble(ranked.get(0));
    return ranked.subList(0, two ? 2 : 1);
  }

  /** The insula is named only if no other lobe has weight: one parcel of it would outweigh them. */
  private boolean isOnlyInsular(IntToDoubleFunction weight) {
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
