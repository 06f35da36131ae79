package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.extraction.SourcePairs;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** What one band needs of single sources: leakage, seed maps, and extractions after the measure. */
public final class SourceLevel {
  private final SourcePairs pairs;
  private final List<Measure> measures;
  private final ParcelSignals parcels;
  private final int[] seeds;
  private List<SourcePairs.After> after = List.of();

  /**
   * Each result is computed when it is first asked for.
   *
   * @param pairs for the measures that have a form for sources, in their order
   * @param seeds indices among the parcels; negative for one without a source
   */
  SourceLevel(SourcePairs pairs, List<Measure> measures, ParcelSignals parcels, int[] seeds) {
    this.pairs = pairs;
    this.measures = measures;
    this.parcels = parcels;
    this.seeds = seeds;
  }

  /** Takes the parcels' filters, and the covariance of their signals in the band. */
  public EdgeLeakage leakage(Nodes signals, Matrix observed) {
    return EdgeLeakage.fit(
        signals.weights(), parcels.sources().fields(), parcels.members(), observed);
  }

  /**
   * A network by an extraction after the measure: its mean or maximum over two parcels' sources.
   */
  public Matrix matrix(Extraction extraction, int measure) {
    Matrix maps = after().get(measure).maps(extraction);
    return Matrix.of(
        maps.columns(),
        maps.columns(),
        (a, b) ->
            extraction.summarise(
                Arrays.stream(parcels.members().get(b))
                    .mapToDouble(source -> maps.get(source, a))));
  }

  /** The seeds' maps for each measure. A seed without a source has NaN. */
  public List<FloatMatrix> seedMaps(Extraction extraction, Nodes signals) {
    boolean wanted = seeds.length > 0 && measures.stream().anyMatch(Measure::hasSourceForm);
    int[] columns = Arrays.stream(seeds).map(seed -> Math.max(0, seed)).toArray();
    int[] rows = IntStream.range(0, parcels.sources().size()).toArray();
    Iterator<Matrix> maps =
        (!wanted
                ? List.<Matrix>of()
                : extraction.isAfter()
                    ? after().stream().map(all -> all.maps(extraction).pick(rows, columns)).toList()
                    : pairs.maps(signals.pick(columns), parcels.sources()))
            .iterator();
    List<FloatMatrix> byMeasure = new ArrayList<>();
    for (Measure measure : measures) {
      byMeasure.add(
          wanted && measure.hasSourceForm()
              ? maps.next().scaleColumns(j -> seeds[j] < 0 ? Double.NaN : 1).toFloats()
              : FloatMatrix.zeros(0, 0));
    }
    return byMeasure;
  }

  private List<SourcePairs.After> after() {
    if (after.isEmpty()) {
      after = pairs.after(parcels.sources(), parcels.members());
    }
    return after;
  }
}
