package crosstalk.simulation.extraction.science;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** All cases, and the statistics over them. */
public record ExtractionResults(List<Case> cases) {
  public static final List<String> METHODS =
      ExtractionDesign.EXTRACTIONS.stream().map(Extraction::toString).toList();

  /** The cases are compared within each of these. */
  public static final List<Condition> CONDITIONS =
      Arrays.stream(FivePatches.SeedSize.values())
          .flatMap(
              size ->
                  IntStream.range(0, ExtractionDesign.MEASURES.size())
                      .mapToObj(measure -> new Condition(size, measure)))
          .toList();

  /** One simulated recording. */
  public record Case(
      String parcel,
      int parcelSources,
      int repeat,
      FivePatches.SeedSize size,
      ExtractionTrial.Outcome outcome) {}

  /** A size of the seed, and a measure by its place. */
  public record Condition(FivePatches.SeedSize size, int measure) {
    public String measureName() {
      return ExtractionDesign.MEASURES.get(measure);
    }
  }

  /** Case by case. */
  public double[] values(
      Condition condition, int method, ToDoubleFunction<ExtractionTrial.Score> value) {
    return cases.stream()
        .filter(one -> one.size == condition.size)
        .map(one -> one.outcome.score(condition.measure, method))
        .mapToDouble(value)
        .toArray();
  }

  public MeanInterval mean(Condition condition, int method, MapMetric metric) {
    return MeanInterval.of(values(condition, method, metric::of));
  }

  /** At each threshold. */
  public List<MeanInterval> rates(
      Condition condition, int method, Function<RocCurve, double[]> rate) {
    return IntStream.range(0, RocCurve.thresholds().length)
        .mapToObj(
            at -> MeanInterval.of(values(condition, method, one -> rate.apply(one.curve())[at])))
        .toList();
  }

  /** Of every two methods. */
  public List<PairedContrast> contrasts(Condition condition, MapMetric metric) {
    return PairedContrast.ofAll(
        IntStream.range(0, METHODS.size())
            .mapToObj(method -> values(condition, method, metric::of))
            .toList());
  }

  /** The mean of the two methods after the measure, less that of the two before it. */
  public PairedContrast afterLessBefore(Condition condition, MapMetric metric) {
    Function<Boolean, double[]> mean =
        after ->
            MathArrays.scale(
                0.5,
                IntStream.range(0, METHODS.size())
                    .filter(method -> ExtractionDesign.EXTRACTIONS.get(method).isAfter() == after)
                    .mapToObj(method -> values(condition, method, metric::of))
                    .reduce(MathArrays::ebeAdd)
                    .orElseThrow());
    return PairedContrast.ofAll(List.of(mean.apply(false), mean.apply(true))).get(0);
  }
}
