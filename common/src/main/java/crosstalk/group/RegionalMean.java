package crosstalk.group;

import crosstalk.group.Gazetteer.Cover;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A family's mean over a region, or the difference of two such. An edge weighs by the product of
 * its ends' weights, and the edges of one region are those between it and anywhere.
 *
 * @param sides the one or two means. Each has one region, or the two between which edges run
 */
public record RegionalMean(Family source, List<String> parcels, List<List<Cover>> sides) {
  /** Two means that share more of their weight than this are mostly one. */
  private static final double SHARED = 0.5;

  /** With less weight than this on edges, two regions lie mostly within one parcel. */
  private static final double APART = 0.25;

  static RegionalMean of(
      Family source, List<String> atlas, List<List<String>> regions, Gazetteer gazetteer) {
    List<String> parcels =
        source.isPer(Element.PAIR)
            ? source.links().stream()
                .flatMap(one -> Stream.of(one.a(), one.b()))
                .distinct()
                .toList()
            : atlas;
    return new RegionalMean(
        source,
        parcels,
        regions.stream()
            .map(ends -> ends.stream().map(name -> gazetteer.cover(name, parcels)).toList())
            .toList());
  }

  /** A family of this one value; empty if the parcels cannot give it. */
  Optional<Family> family(int direction) {
    List<double[]> weights = sides.stream().map(this::weights).toList();
    if (weights.stream().anyMatch(own -> sum(own) == 0)
        || (sides.size() > 1 && shared(weights.get(0), weights.get(1)) > SHARED)) {
      return Optional.empty();
    }
    Matrix values = source.values();
    Matrix means = new Matrix(values.rows(), 1, means(weights.get(0), values));
    if (sides.size() > 1) {
      means.add(-1, new Matrix(values.rows(), 1, means(weights.get(1), values)));
    }
    List<double[]> ends = covers().stream().map(Cover::weights).toList();
    return Optional.of(
        new Family(
            source.type(),
            source.at(),
            1,
            () -> means,
            isOfLinks() ? List.of(link(weights, values.rows())) : List.of(),
            Optional.of(new Family.Aim(direction, true, isOfLinks() ? List.of() : ends))));
  }

  public boolean isOfLinks() {
    return source.isPer(Element.PAIR);
  }

  /** Of each of its regions, once. */
  public List<Cover> covers() {
    List<Cover> all = sides.stream().flatMap(List::stream).toList();
    return Partition.by(all, Cover::region).stream().map(same -> same.get(0)).toList();
  }

  /** The family's columns that have weight. */
  public Set<Integer> columns() {
    List<double[]> weights = sides.stream().map(this::weights).toList();
    return IntStream.range(0, source.columns())
        .filter(j -> weights.stream().anyMatch(own -> own[j] != 0))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Of each row. */
  static double[] means(double[] weights, Matrix values) {
    return IntStream.range(0, values.rows())
        .mapToDouble(i -> mean(weights, j -> values.get(i, j)))
        .toArray();
  }

  /** Of the values that are there, if they have at least half of the weight. */
  static double mean(double[] weights, IntToDoubleFunction value) {
    double sum = 0;
    double known = 0;
    for (int j = 0; j < weights.length; j++) {
      double own = weights[j] == 0 ? Double.NaN : value.applyAsDouble(j);
      if (Double.isFinite(own)) {
        sum += weights[j] * own;
        known += Math.abs(weights[j]);
      }
    }
    return 2 * known >= sum(weights) ? sum / known : Double.NaN;
  }

  /** Of each column. A net flow that is listed the other way round has a negative one. */
  private double[] weights(List<Cover> ends) {
    double[] from = ends.get(0).weights();
    if (source.isPer(Element.PARCEL)) {
      return from;
    }
    double[] anywhere = new double[from.length];
    Arrays.fill(anywhere, 1.0 / from.length);
    double[] to = ends.size() > 1 ? ends.get(1).weights() : anywhere;
    int back = DirectedNetworks.isNet(source.at()) ? -1 : source.isDirected() ? 0 : 1;
    Edges edges = new Edges(parcels.size());
    double[] weights = new double[source.columns()];
    for (int j = 0; j < weights.length; j++) {
      boolean named = !source.links().isEmpty();
      int a = named ? parcels.indexOf(source.links().get(j).a()) : edges.first(j);
      int b = named ? parcels.indexOf(source.links().get(j).b()) : edges.second(j);
      weights[j] = from[a] * to[b] + back * from[b] * to[a];
    }
    return source.isPer(Element.EDGE) && sum(weights) < APART
        ? new double[weights.length]
        : weights;
  }

  /** The links as one, with the mean loudness of their ends on each side. */
  private Family.Pair link(List<double[]> weights, int recordings) {
    List<double[]> loudness = new ArrayList<>();
    for (double[] own : weights) {
      for (int end : new int[] {0, 1}) {
        loudness.add(
            IntStream.range(0, recordings)
                .mapToDouble(i -> mean(own, j -> source.links().get(j).loudness().get(end)[i]))
                .toArray());
      }
    }
    return new Family.Pair("", "", loudness);
  }

  private static double shared(double[] one, double[] other) {
    double first = sum(one);
    double second = sum(other);
    return 1
        - IntStream.range(0, one.length)
                .mapToDouble(j -> Math.abs(one[j] / first - other[j] / second))
                .sum()
            / 2;
  }

  private static double sum(double[] weights) {
    return Arrays.stream(weights).map(Math::abs).sum();
  }
}
