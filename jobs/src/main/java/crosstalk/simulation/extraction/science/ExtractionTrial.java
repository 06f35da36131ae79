package crosstalk.simulation.extraction.science;

import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.linalg.Matrix;
import crosstalk.simulation.science.DirectEstimate;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** Simulates five patches on one head, and scores each way to map the seed parcel's coupling. */
public final class ExtractionTrial {
  private final ExtractionDesign design;
  private final ImagedHead head;
  private final Nodes sources;
  private final DirectEstimate estimate;

  /**
   * One map against the truth. The correlations are NaN unless the seed is a single source, as only
   * then is there one true map.
   *
   * @param correlation over all sources but the seed
   * @param inPatches the same over the four other patches
   * @param curve of the map over its maximum; the seed's own patch is left out
   */
  public record Score(double correlation, double inPatches, RocCurve curve) {}

  /**
   * One case.
   *
   * @param scores by measure, and within each by extraction, in the orders of {@link
   *     ExtractionDesign}
   */
  public record Outcome(int seedSources, List<Score> scores) {
    public Score score(int measure, int extraction) {
      return scores.get(measure * ExtractionDesign.EXTRACTIONS.size() + extraction);
    }
  }

  public ExtractionTrial(ExtractionDesign design, ImagedHead head) {
    this.design = design;
    this.head = head;
    sources = head.nodes();
    estimate =
        new DirectEstimate(
            new Sampling(design.signals().rate(), design.samples(), design.step(), false),
            design.signals().band(),
            ExtractionDesign.MEASURES.stream().map(Measures::named).toList());
  }

  /**
   * Draws patches, signals and noise, and gives what runs them at each size of the seed.
   *
   * @param parcel the seed parcel's sources, ascending
   * @param cortex the sources at which the other patches may be centred
   */
  public Function<FivePatches.SeedSize, Outcome> draw(int[] parcel, int[] cortex, long seed) {
    RandomGenerator random = Seeds.stream(seed);
    FivePatches whole = FivePatches.draw(head.positions(), parcel, cortex, design.radius(), random);
    Matrix signals = LeadingMvar.draw(design.signals(), random).run(design.samples(), random);
    Matrix all =
        whole.activity(signals, head.positions(), design.radius(), design.patchCoherence(), seed);
    BrainNoise noise = new BrainNoise(design.samples(), sources.fields(), random);
    Matrix others = all.columnRange(whole.sources(0).length, all.columns());
    Matrix theirData = recorded(others, whole.sources(1, 2, 3, 4));
    return size -> {
      FivePatches patches = whole.with(size);
      Matrix own = all.columnRange(0, patches.sources(0).length);
      Matrix data = recorded(own, patches.sources(0));
      data.add(1, theirData);
      noise.addTo(data, design.signalToNoise());
      boolean single = size == FivePatches.SeedSize.CENTRE;
      return outcome(parcel, patches, data, single ? trueMaps(patches, own, others) : List.of());
    };
  }

  private Matrix recorded(Matrix activity, int[] active) {
    return activity.timesTranspose(sources.pick(active).fields());
  }

  private Outcome outcome(int[] parcel, FivePatches patches, Matrix data, List<double[]> truths) {
    List<Matrix> maps =
        estimate.parcelMaps(
            estimate.signals(data), sources, head.normals(), parcel, ExtractionDesign.EXTRACTIONS);
    List<Score> scores = new ArrayList<>();
    for (int m = 0; m < maps.size(); m++) {
      for (int e = 0; e < maps.get(m).columns(); e++) {
        scores.add(score(patches, maps.get(m).column(e), truths.stream().skip(m).findFirst()));
      }
    }
    return new Outcome(patches.sources(0).length, scores);
  }

  /** Each measure between the seed's own signal and every source's; zero where there is none. */
  private List<double[]> trueMaps(FivePatches patches, Matrix centre, Matrix others) {
    int[] active = patches.active();
    Matrix activity = Matrix.sideBySide(List.of(centre, others));
    Matrix each = Matrix.identity(active.length);
    Nodes nodes = new Nodes(each, each, head.positions().pick(active));
    List<double[]> truths = new ArrayList<>();
    for (Matrix map : estimate.maps(estimate.signals(activity), nodes.pick(new int[1]), nodes)) {
      double[] truth = new double[sources.size()];
      IntStream.range(0, active.length).forEach(i -> truth[active[i]] = map.get(i, 0));
      truths.add(truth);
    }
    return truths;
  }

  static Score score(FivePatches patches, double[] map, Optional<double[]> truth) {
    double highest = Finite.max(Arrays.stream(map), 1);
    return new Score(
        correlation(map, truth, allBut(patches.sources(0), map.length)),
        correlation(map, truth, patches.sources(1, 2, 3, 4)),
        RocCurve.of(
            at(map, patches.sources(1, 3), highest),
            at(map, allBut(patches.sources(0, 1, 3), map.length), highest)));
  }

  private static double correlation(double[] map, Optional<double[]> truth, int[] sources) {
    return truth.isEmpty()
        ? Double.NaN
        : new PearsonsCorrelation().correlation(at(map, sources, 1), at(truth.get(), sources, 1));
  }

  private static int[] allBut(int[] some, int count) {
    int[] sorted = Arrays.stream(some).sorted().toArray();
    return IntStream.range(0, count).filter(s -> Arrays.binarySearch(sorted, s) < 0).toArray();
  }

  private static double[] at(double[] map, int[] sources, double unit) {
    return Arrays.stream(sources).mapToDouble(source -> map[source] / unit).toArray();
  }
}
