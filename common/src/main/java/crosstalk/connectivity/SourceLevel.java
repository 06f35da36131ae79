package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.extraction.SourcePairs;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Once;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What one band needs of single sources: leakage, seed maps, and extractions after the measure. */
public final class SourceLevel {
  private final SourcePairs pairs;
  private final ParcelSignals parcels;
  private final int[] seeds;
  private final Supplier<List<SourcePairs.After>> after;

  /**
   * Each result is computed when it is first asked for.
   *
   * @param pairs for the measures that have a form for sources
   * @param seeds indices among the parcels; negative for one without a source
   */
  SourceLevel(SourcePairs pairs, ParcelSignals parcels, int[] seeds) {
    this.pairs = pairs;
    this.parcels = parcels;
    this.seeds = seeds;
    after = Once.of(() -> pairs.after(parcels.sources(), parcels.members()));
  }

  /** Takes the parcels' filters, and the covariance of their signals in the band. */
  public EdgeLeakage leakage(Nodes signals, Matrix observed) {
    return EdgeLeakage.fit(
        signals.weights(), parcels.sources().fields(), parcels.members(), observed);
  }

  /**
   * A network by an extraction after the measure: its mean or maximum over two parcels' sources.
   */
  public Matrix matrix(Extraction extraction, Measure measure) {
    Matrix maps = after.get().get(pairs.measures().indexOf(measure)).maps(extraction);
    List<int[]> members = parcels.members();
    return Matrix.of(
        members.size(),
        members.size(),
        (a, b) ->
            extraction.summarise(Arrays.stream(members.get(b)).mapToDouble(i -> maps.get(i, a))));
  }

  /** The seeds' maps for each measure that has any. A seed without a source has NaN. */
  public Map<Measure, Matrix> seedMaps(Extraction extraction, Nodes signals) {
    if (seeds.length == 0 || pairs.measures().isEmpty()) {
      return Map.of();
    }
    int[] columns = Arrays.stream(seeds).map(seed -> Math.max(0, seed)).toArray();
    int[] rows = IntStream.range(0, parcels.sources().size()).toArray();
    List<Matrix> maps =
        extraction.isAfter()
            ? after.get().stream().map(all -> all.maps(extraction).pick(rows, columns)).toList()
            : pairs.maps(signals.pick(columns), parcels.sources());
    Map<Measure, Matrix> byMeasure = new HashMap<>();
    for (Measure measure : pairs.measures()) {
      Matrix own = maps.get(pairs.measures().indexOf(measure));
      byMeasure.put(measure, own.scaleColumns(j -> seeds[j] < 0 ? Double.NaN : 1));
    }
    return byMeasure;
  }
}
