package crosstalk.job.connectivity;

import crosstalk.connectivity.Leakage;
import crosstalk.connectivity.Networks;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A subject's or the group's network over all the atlas's parcels, with NaN for those without a
 * source.
 *
 * @param seedMaps a row per grid vertex, a column per seed
 */
record AtlasNetwork(Key key, Matrix values, Matrix crossTalk, Matrix explained, Matrix seedMaps) {
  /** A pair of parcels. A strong edge that leakage could explain is marked. */
  record Edge(
      Key key,
      int first,
      int second,
      double value,
      double crossTalk,
      double explained,
      boolean strong) {
    boolean marked() {
      return strong && explained >= Leakage.ENOUGH * value;
    }
  }

  static List<AtlasNetwork> of(Networks networks, List<Key> keys, int parcelCount) {
    int[] places =
        IntStream.range(0, parcelCount)
            .map(parcel -> Arrays.binarySearch(networks.parcels(), parcel))
            .toArray();
    UnaryOperator<Matrix> spread =
        own ->
            Matrix.of(
                parcelCount,
                parcelCount,
                (i, j) ->
                    places[i] < 0 || places[j] < 0 ? Double.NaN : own.get(places[i], places[j]));
    List<AtlasNetwork> all = new ArrayList<>();
    for (Networks.View view : networks.views()) {
      Matrix crossTalk = spread.apply(view.crossTalk());
      view.networks()
          .forEach(
              network ->
                  all.add(
                      new AtlasNetwork(
                          keys.get(all.size()),
                          spread.apply(network.values()),
                          crossTalk,
                          spread.apply(network.explained()),
                          network.seedMaps().toDoubles())));
    }
    return all;
  }

  List<Edge> edges() {
    double least = Leakage.strongFrom(values);
    return IntStream.range(0, values.rows())
        .boxed()
        .flatMap(
            i ->
                IntStream.range(i + 1, values.rows())
                    .mapToObj(
                        j ->
                            new Edge(
                                key,
                                i,
                                j,
                                values.get(i, j),
                                crossTalk.get(i, j),
                                explained.get(i, j),
                                values.get(i, j) >= least)))
        .toList();
  }

  /** The strongest first. */
  List<Edge> strongEdges() {
    return edges().stream()
        .filter(Edge::strong)
        .sorted(Comparator.comparingDouble(Edge::value).reversed())
        .toList();
  }

  List<Matrix> parts() {
    return List.of(values, crossTalk, explained, seedMaps);
  }
}
