package crosstalk.connectivity.extraction;

import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.MeasureSums;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Measures between sources in one band, in tiles, with as many passes over the data as it takes to
 * keep the running sums within a budget.
 *
 * @param pass gives each epoch's whitened data in the band to an action
 */
public record SourcePairs(
    List<Measure> measures, Band band, Sampling sampling, Consumer<Consumer<Signals>> pass) {
  private static final int TILE = 256;
  private static final long BUDGET_BYTES = 256L << 20;

  private record Tile(Span seeds, Span targets) {}

  /** For each parcel, the mean and the maximum over its sources of their maps; a row per source. */
  public static final class After {
    private final Matrix sums;
    private final Matrix maxima;
    private final Matrix counts;

    private After(int sources, int parcels) {
      sums = Matrix.zeros(sources, parcels);
      maxima = Matrix.missing(sources, parcels);
      counts = Matrix.zeros(sources, parcels);
    }

    public Matrix maps(Extraction extraction) {
      return extraction == Extraction.MAX_AFTER
          ? maxima
          : Matrix.of(sums.rows(), sums.columns(), (i, j) -> sums.get(i, j) / counts.get(i, j));
    }

    /** Takes each source's parcel, or -1. */
    private void add(Tile tile, Matrix values, int[] parcels) {
      for (int at = 0; at < values.data().length; at++) {
        int a = tile.seeds.from() + at % tile.seeds.length();
        int b = tile.targets.from() + at / tile.seeds.length();
        if (a < b && !Double.isNaN(values.data()[at])) {
          add(b, parcels[a], values.data()[at]);
          add(a, parcels[b], values.data()[at]);
        }
      }
    }

    private void add(int source, int parcel, double value) {
      if (parcel >= 0) {
        double count = counts.get(source, parcel);
        sums.set(source, parcel, sums.get(source, parcel) + value);
        maxima.set(
            source, parcel, count == 0 ? value : Math.max(value, maxima.get(source, parcel)));
        counts.set(source, parcel, count + 1);
      }
    }
  }

  /** For each measure, the seeds' maps over all sources, a column each. */
  public List<Matrix> maps(Nodes seeds, Nodes sources) {
    List<Matrix> maps =
        measures.stream().map(measure -> Matrix.zeros(sources.size(), seeds.size())).toList();
    Span allSeeds = new Span(0, seeds.size());
    List<Tile> tiles =
        Span.cut(sources.size(), TILE).stream().map(span -> new Tile(allSeeds, span)).toList();
    run(
        seeds,
        sources,
        true,
        tiles,
        (tile, m, values) -> maps.get(m).setRows(tile.targets.from(), values.transpose()));
    return maps;
  }

  /**
   * For each measure, every source against every other. Pairs that are NaN, and a source with
   * itself, are left out.
   */
  public List<After> after(Nodes sources, List<int[]> members) {
    int[] parcels = new int[sources.size()];
    Arrays.fill(parcels, -1);
    for (int parcel = 0; parcel < members.size(); parcel++) {
      for (int source : members.get(parcel)) {
        parcels[source] = parcel;
      }
    }
    List<Span> spans = Span.cut(sources.size(), TILE);
    List<Tile> upper = new ArrayList<>();
    for (int row = 0; row < spans.size(); row++) {
      for (Span columns : spans.subList(row, spans.size())) {
        upper.add(new Tile(spans.get(row), columns));
      }
    }
    List<After> all =
        measures.stream().map(measure -> new After(parcels.length, members.size())).toList();
    run(sources, sources, false, upper, (tile, m, values) -> all.get(m).add(tile, values, parcels));
    return all;
  }

  /** Takes a finished tile of one measure, which is given by its index. */
  private interface Sink {
    void take(Tile tile, int measure, Matrix values);
  }

  private void run(Nodes seeds, Nodes targets, boolean forMaps, List<Tile> tiles, Sink sink) {
    int bins = sampling.bins(band).length();
    long perPair = measures.stream().mapToInt(measure -> measure.sumsPerPair(bins)).sum();
    long tileBytes =
        8L * TILE * (tiles.get(0).seeds.length() * perPair + 4L * seeds.weights().rows());
    for (Span some : Span.cut(tiles.size(), (int) Math.max(1, BUDGET_BYTES / tileBytes))) {
      Map<Tile, MeasureSums> sums = new LinkedHashMap<>();
      for (Tile tile : some.of(tiles)) {
        Measure.Pairing pairing =
            new Measure.Pairing(
                part(seeds, tile.seeds), part(targets, tile.targets), band, sampling, forMaps);
        sums.put(tile, new MeasureSums(measures, pairing));
      }
      pass.accept(data -> add(data, sums));
      sums.forEach(
          (tile, own) -> {
            for (int m = 0; m < measures.size(); m++) {
              sink.take(tile, m, own.result(measures.get(m)));
            }
          });
    }
  }

  /** Consecutive tiles with the same seeds share the seeds' signals. */
  private static void add(Signals data, Map<Tile, MeasureSums> sums) {
    Span mixed = new Span(0, 0);
    Signals seeds = data;
    for (Map.Entry<Tile, MeasureSums> tile : sums.entrySet()) {
      Measure.Pairing pairing = tile.getValue().pairing();
      if (!tile.getKey().seeds.equals(mixed)) {
        mixed = tile.getKey().seeds;
        seeds = data.mix(pairing.seeds().weights());
      }
      tile.getValue().add(seeds, data.mix(pairing.targets().weights()));
    }
  }

  private static Nodes part(Nodes nodes, Span span) {
    return nodes.pick(IntStream.range(span.from(), span.to()).toArray());
  }
}
