package crosstalk.connectivity.extraction;

import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Signals;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Measures between sources, in tiles, with as many passes over the data as it takes to keep the
 * running sums within a budget.
 */
public final class SourcePairs {
  private static final int TILE = 256;
  private static final long BUDGET_BYTES = 256L << 20;

  private final Passes passes;
  private final List<Measure> measures;

  /** Passes over the epochs, each given as the whitened data in one band. */
  public interface Passes {
    void forEach(Consumer<Signals> action);

    Measure.Pairing pairing(Nodes seeds, Nodes targets, boolean forMaps);
  }

  /** Takes a finished tile of one measure, which is given by its place. */
  private interface Sink {
    void take(int measure, Span seeds, Span targets, Matrix values);
  }

  private record Tile(Span seeds, Span targets) {}

  /** For each parcel, the mean and the maximum over its sources of their maps; a row per source. */
  public record After(Matrix mean, Matrix max) {
    public Matrix maps(Extraction extraction) {
      return extraction.either(mean, max);
    }
  }

  public SourcePairs(Passes passes, List<Measure> measures) {
    this.passes = passes;
    this.measures = measures;
  }

  /** For each measure, the seeds' maps over all sources, a column each. */
  public List<Matrix> maps(Nodes seeds, Nodes sources) {
    List<Matrix> maps =
        measures.stream().map(measure -> Matrix.zeros(sources.size(), seeds.size())).toList();
    run(
        seeds,
        sources,
        true,
        Span.cut(sources.size(), TILE).stream()
            .map(span -> new Tile(new Span(0, seeds.size()), span))
            .toList(),
        (measure, rows, columns, values) ->
            maps.get(measure).setRows(columns.from(), values.transpose()));
    return maps;
  }

  /**
   * For each measure, every source against every other. Pairs that are NaN, and a source with
   * itself, are left out.
   */
  public List<After> after(Nodes sources, List<int[]> members) {
    int[] parcels = new int[sources.size()];
    Arrays.fill(parcels, -1);
    IntStream.range(0, members.size())
        .forEach(
            parcel ->
                Arrays.stream(members.get(parcel)).forEach(source -> parcels[source] = parcel));
    Supplier<Matrix> zeros = () -> Matrix.zeros(sources.size(), members.size());
    List<Matrix> counts = measures.stream().map(measure -> zeros.get()).toList();
    List<After> sums =
        measures.stream().map(measure -> new After(zeros.get(), zeros.get())).toList();
    List<Span> spans = Span.cut(sources.size(), TILE);
    List<Tile> upper =
        spans.stream()
            .flatMap(
                rows ->
                    spans.stream()
                        .filter(columns -> columns.from() >= rows.from())
                        .map(columns -> new Tile(rows, columns)))
            .toList();
    run(
        sources,
        sources,
        false,
        upper,
        (measure, rows, columns, values) -> {
          for (int at = 0; at < values.data().length; at++) {
            int a = rows.from() + at % rows.length();
            int b = columns.from() + at / rows.length();
            if (a < b && !Double.isNaN(values.data()[at])) {
              enter(sums.get(measure), counts.get(measure), parcels[a], b, values.data()[at]);
              enter(sums.get(measure), counts.get(measure), parcels[b], a, values.data()[at]);
            }
          }
        });
    return IntStream.range(0, measures.size())
        .mapToObj(
            m ->
                new After(
                    Matrix.of(
                        sources.size(),
                        members.size(),
                        (i, j) -> sums.get(m).mean.get(i, j) / counts.get(m).get(i, j)),
                    Matrix.of(
                        sources.size(),
                        members.size(),
                        (i, j) ->
                            counts.get(m).get(i, j) > 0 ? sums.get(m).max.get(i, j) : Double.NaN)))
        .toList();
  }

  private static void enter(After sums, Matrix counts, int parcel, int source, double value) {
    if (parcel >= 0) {
      sums.mean.set(source, parcel, sums.mean.get(source, parcel) + value);
      sums.max.set(
          source,
          parcel,
          counts.get(source, parcel) == 0 ? value : Math.max(value, sums.max.get(source, parcel)));
      counts.set(source, parcel, counts.get(source, parcel) + 1);
    }
  }

  private void run(Nodes seeds, Nodes targets, boolean forMaps, List<Tile> tiles, Sink sink) {
    Measure.Pairing whole = passes.pairing(seeds, targets, forMaps);
    int sums =
        measures.stream()
            .mapToInt(measure -> measure.sumsPerPair(whole.sampling().bins(whole.band()).length()))
            .sum();
    long tileBytes =
        8L * TILE * (tiles.get(0).seeds.length() * (long) sums + 4L * seeds.weights().rows());
    for (Span pass : Span.cut(tiles.size(), (int) Math.max(1, BUDGET_BYTES / tileBytes))) {
      List<Tile> taken = pass.of(tiles);
      List<Measure.Pairing> pairings =
          taken.stream()
              .map(
                  tile ->
                      passes.pairing(part(seeds, tile.seeds), part(targets, tile.targets), forMaps))
              .toList();
      List<List<Measure.Accumulator>> accumulators =
          pairings.stream().map(pairing -> Measure.startAll(measures, pairing)).toList();
      passes.forEach(
          data -> {
            Signals rows = data;
            for (int t = 0; t < taken.size(); t++) {
              rows =
                  t > 0 && taken.get(t).seeds.equals(taken.get(t - 1).seeds)
                      ? rows
                      : data.mix(pairings.get(t).seeds().weights());
              Signals columns = data.mix(pairings.get(t).targets().weights());
              for (Measure.Accumulator accumulator : accumulators.get(t)) {
                accumulator.add(rows, columns);
              }
            }
          });
      for (int t = 0; t < taken.size(); t++) {
        for (int m = 0; m < measures.size(); m++) {
          sink.take(
              m, taken.get(t).seeds, taken.get(t).targets, accumulators.get(t).get(m).result());
        }
      }
    }
  }

  private static Nodes part(Nodes nodes, Span span) {
    return nodes.pick(IntStream.range(span.from(), span.to()).toArray());
  }
}
