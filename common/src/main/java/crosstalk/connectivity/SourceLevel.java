package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.extraction.SourcePairs;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.linalg.Matrix;
import crosstalk.recording.EpochBlocks;
import crosstalk.signal.Once;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What one band needs of single sources: leakage, seed maps, and extractions after the measure. The
 * last two are made block by block, since the maximum over pairs of sources grows with their noise.
 */
public final class SourceLevel {
  private static final List<Extraction> AFTER =
      List.of(Extraction.MEAN_AFTER, Extraction.MAX_AFTER);

  private final List<Measure> measures;
  private final EpochBlocks blocks;
  private final Function<EpochBlocks.Block, SourcePairs> pairs;
  private final ParcelSignals parcels;
  private final int[] seeds;

  /** For each measure, and within it each of {@link #AFTER}: the network, then the seeds' maps. */
  private final Supplier<List<Matrix>> after;

  /**
   * Each result is computed when it is first asked for.
   *
   * @param measures those that have a form for sources
   * @param pairs gives them in one block
   * @param seeds indices among the parcels; negative for one without a source
   */
  SourceLevel(
      List<Measure> measures,
      EpochBlocks blocks,
      Function<EpochBlocks.Block, SourcePairs> pairs,
      ParcelSignals parcels,
      int[] seeds) {
    this.measures = measures;
    this.blocks = blocks;
    this.pairs = pairs;
    this.parcels = parcels;
    this.seeds = seeds;
    after = Once.of(() -> blocks.mean(this::afterIn));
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
    return after.get().get(place(extraction, measure));
  }

  /** The seeds' maps for each measure that has any. A seed without a source has NaN. */
  public Map<Measure, Matrix> seedMaps(Extraction extraction, Nodes signals) {
    if (seeds.length == 0 || measures.isEmpty()) {
      return Map.of();
    }
    List<Matrix> maps =
        extraction.isAfter()
            ? measures.stream().map(one -> after.get().get(place(extraction, one) + 1)).toList()
            : blocks.mean(
                block -> pairs.apply(block).maps(signals.pick(seedColumns()), parcels.sources()));
    Map<Measure, Matrix> byMeasure = new HashMap<>();
    for (Measure measure : measures) {
      Matrix own = maps.get(measures.indexOf(measure));
      byMeasure.put(measure, own.scaleColumns(j -> seeds[j] < 0 ? Double.NaN : 1));
    }
    return byMeasure;
  }

  private int place(Extraction extraction, Measure measure) {
    return 2 * (AFTER.size() * measures.indexOf(measure) + AFTER.indexOf(extraction));
  }

  private List<Matrix> afterIn(EpochBlocks.Block block) {
    List<int[]> members = parcels.members();
    int[] sources = IntStream.range(0, parcels.sources().size()).toArray();
    List<Matrix> results = new ArrayList<>();
    for (SourcePairs.After ofMeasure : pairs.apply(block).after(parcels.sources(), members)) {
      for (Extraction extraction : AFTER) {
        Matrix maps = ofMeasure.maps(extraction);
        Matrix.Entries edge =
            (a, b) ->
                extraction.summarise(
                    Arrays.stream(members.get(b)).mapToDouble(i -> maps.get(i, a)));
        results.add(Matrix.of(members.size(), members.size(), edge));
        results.add(maps.pick(sources, seedColumns()));
      }
    }
    return results;
  }

  private int[] seedColumns() {
    return Arrays.stream(seeds).map(seed -> Math.max(0, seed)).toArray();
  }
}
