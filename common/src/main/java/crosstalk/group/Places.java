package crosstalk.group;

import crosstalk.anatomy.Lobe;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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

  /** Those in which any parcel lies. */
  private final Map<Lobe, Region> lobes = new EnumMap<>(Lobe.class);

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
    int[][] vertices = named.contains(Optional.empty()) ? verticesInLobes.get() : new int[0][];
    for (Lobe lobe : Lobe.values()) {
      int column = List.of(Lobe.values()).indexOf(lobe);
      int[] weights =
          named.contains(Optional.empty())
              ? Arrays.stream(vertices).mapToInt(ofParcel -> ofParcel[column]).toArray()
              : named.stream().mapToInt(own -> own.equals(Optional.of(lobe)) ? 1 : 0).toArray();
      if (Arrays.stream(weights).sum() > 0) {
        lobes.put(lobe, new Region(lobe + " cortex", weights));
      }
    }
  }

  public List<String> parcels() {
    return parcels;
  }

  public Edges edges() {
    return edges;
  }

  /** The names of a column's parcels: one, two, or for a whole network none. */
  public List<String> names(Family family, int column) {
    return !family.links().isEmpty()
        ? List.of(family.links().get(column).a(), family.links().get(column).b())
        : parcelsOf(family, column).mapToObj(parcels::get).toList();
  }

  public String name(Family family, int column) {
    if (family.isPer(Element.CORTEX)) {
      return "the whole cortex";
    }
    return String.join(family.isDirected() ? " to " : " with ", names(family, column));
  }

  /** The lobes, or where they are not known, each parcel. */
  public List<Region> regions() {
    if (lobes.size() > 1) {
      return List.copyOf(lobes.values());
    }
    List<Region> regions = new ArrayList<>();
    for (String parcel : parcels) {
      int[] weights = new int[parcels.size()];
      weights[regions.size()] = 1;
      regions.add(new Region(parcel, weights));
    }
    return regions;
  }

  /** The atlas's parcels that a column belongs to; none for a chosen pair or a whole network. */
  IntStream parcelsOf(Family family, int column) {
    if (family.isRegional()) {
      List<double[]> regions = family.aim().orElseThrow().regions();
      return IntStream.range(0, parcels.size())
          .filter(parcel -> regions.stream().anyMatch(weights -> weights[parcel] > 0));
    }
    return switch (family.type().element()) {
      case PARCEL -> IntStream.of(column);
      case EDGE -> IntStream.of(edges.first(column), edges.second(column));
      case PAIR, CORTEX, NETWORK -> IntStream.empty();
    };
  }

  /**
   * The mean of a weight over the lobes in which a column's parcel lies; for a pair, the larger of
   * the two. One where the place is not known, or is the whole.
   */
  double reach(Family family, int column, ToDoubleFunction<Lobe> weight) {
    return names(family, column).stream().mapToDouble(name -> reach(name, weight)).max().orElse(1);
  }

  private double reach(String name, ToDoubleFunction<Lobe> weight) {
    int parcel = parcels.indexOf(name);
    double sum = 0;
    double vertices = 0;
    for (Map.Entry<Lobe, Region> lobe : lobes.entrySet()) {
      int own = parcel < 0 ? 0 : lobe.getValue().weights[parcel];
      sum += own * weight.applyAsDouble(lobe.getKey());
      vertices += own;
    }
    return vertices > 0 ? sum / vertices : Lobe.of(name).map(weight::applyAsDouble).orElse(1.0);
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
    Map<Lobe, Double> means = new EnumMap<>(Lobe.class);
    lobes.forEach((lobe, region) -> means.put(lobe, region.mean(weight)));
    // The insula is named only if no other lobe has weight: one parcel of it would outweigh them.
    if (means.entrySet().stream()
        .anyMatch(one -> one.getKey() != Lobe.INSULAR && one.getValue() > 0)) {
      means.remove(Lobe.INSULAR);
    }
    List<Map.Entry<Lobe, Double>> ranked = new ArrayList<>(means.entrySet());
    ranked.sort(Map.Entry.<Lobe, Double>comparingByValue().reversed());
    if (ranked.size() < 2 || ranked.get(0).getValue() <= 0) {
      return List.of();
    }
    boolean two = ranked.get(1).getValue() >= NEARLY * ranked.get(0).getValue();
    return ranked.stream().limit(two ? 2 : 1).map(Map.Entry::getKey).toList();
  }
}
