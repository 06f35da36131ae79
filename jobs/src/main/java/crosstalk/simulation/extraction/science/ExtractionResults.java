package crosstalk.simulation.extraction.science;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** All cases, and the statistics over them. */
public record ExtractionResults(List<Case> cases) {
  public static final List<String> METHODS =
      ExtractionDesign.EXTRACTIONS.stream().map(Extraction::toString).toList();

  /** One simulated recording. */
  public record Case(
      String parcel,
      int parcelSources,
      int repeat,
      FivePatches.SeedSize size,
      ExtractionTrial.Outcome outcome) {}

  /** The cases with one size of the seed, by one measure. Extractions are compared within these. */
  public record Condition(FivePatches.SeedSize size, String measure, List<Case> cases) {
    public List<Method> methods() {
      return ExtractionDesign.EXTRACTIONS.stream().map(one -> new Method(this, one)).toList();
    }

    /** The method with the highest mean AUC. */
    public Method best() {
      return Collections.max(
          methods(), Comparator.comparingDouble(one -> one.mean(MapMetric.AUC).mean()));
    }

    /** The methods whose AUC the paired test does not find lower than the best one's. */
    public List<String> rivals() {
      return PairedContrast.rivals(contrasts(MapMetric.AUC), METHODS.indexOf(best().name()))
          .stream()
          .map(METHODS::get)
          .toList();
    }

    /** The paired tests of every two methods; none if the metric does not exist at this size. */
    public List<PairedContrast> contrasts(MapMetric metric) {
      return metric.existsAt(size)
          ? PairedContrast.ofAll(methods().stream().map(one -> one.values(metric::of)).toList())
          : List.of();
    }

    /** The mean of the two methods after the measure, less that of the two before it. */
    public PairedContrast afterLessBefore(MapMetric metric) {
      double[] before = new double[cases.size()];
      double[] after = new double[cases.size()];
      for (Method method : methods()) {
        double[] mean = method.extraction.isAfter() ? after : before;
        double[] values = method.values(metric::of);
        Arrays.setAll(mean, i -> mean[i] + values[i] / 2);
      }
      return PairedContrast.ofAll(List.of(before, after)).get(0);
    }
  }

  /** One extraction in one condition. */
  public record Method(Condition condition, Extraction extraction) {
    public String name() {
      return extraction.toString();
    }

    public ExtractionTrial.Score score(Case one) {
      return one.outcome.score(
          ExtractionDesign.MEASURES.indexOf(condition.measure),
          ExtractionDesign.EXTRACTIONS.indexOf(extraction));
    }

    /** Case by case. */
    public double[] values(ToDoubleFunction<ExtractionTrial.Score> value) {
      return condition.cases.stream().map(this::score).mapToDouble(value).toArray();
    }

    public MeanInterval mean(MapMetric metric) {
      return MeanInterval.of(values(metric::of));
    }

    /** The mean of a rate of the ROC curve, at each threshold. */
    public List<MeanInterval> rates(Function<RocCurve, double[]> rate) {
      return IntStream.range(0, RocCurve.thresholds().length)
          .mapToObj(at -> rate(rate, at))
          .toList();
    }

    public MeanInterval rate(Function<RocCurve, double[]> rate, int threshold) {
      return MeanInterval.of(values(score -> rate.apply(score.curve())[threshold]));
    }
  }

  public Condition condition(FivePatches.SeedSize size, String measure) {
    return new Condition(size, measure, cases.stream().filter(one -> one.size == size).toList());
  }

  /** By size, and then by measure. */
  public List<Condition> conditions() {
    return Arrays.stream(FivePatches.SeedSize.values())
        .flatMap(
            size -> ExtractionDesign.MEASURES.stream().map(measure -> condition(size, measure)))
        .toList();
  }

  public List<Method> methods() {
    return conditions().stream().flatMap(condition -> condition.methods().stream()).toList();
  }
}
