package crosstalk.nuisance;

import crosstalk.recording.CommonBand;
import crosstalk.recording.CommonBand.Filters;
import crosstalk.recording.PassBand;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One recording's value of each {@link Nuisance}.
 *
 * @param values in the order of the constants; NaN for what could not be measured
 */
public record NuisanceMeasures(double[] values) {
  /** The table with a row for each recording. */
  public static final String TABLE = "nuisance_measures";

  /** Why a result that was stored without them is computed again. */
  public static final String SINCE = "what is not the brain is measured";

  public static NuisanceMeasures of(ToDoubleFunction<Nuisance> value) {
    return new NuisanceMeasures(Arrays.stream(Nuisance.values()).mapToDouble(value).toArray());
  }

  /** Where only some headers name their filters, the others get what {@link CommonBand} assumes. */
  public static List<NuisanceMeasures> withAssumedFilters(List<NuisanceMeasures> cohort) {
    List<Filters> filters = cohort.stream().map(NuisanceMeasures::filters).toList();
    if (filters.stream().noneMatch(Filters::areStated)) {
      return cohort;
    }
    PassBand silent = CommonBand.ofSilentHeaders(filters);
    return cohort.stream().map(own -> own.filters().areStated() ? own : own.with(silent)).toList();
  }

  private Filters filters() {
    return new Filters(
        PassBand.of(get(Nuisance.HIGH_PASS), get(Nuisance.LOW_PASS)), get(Nuisance.RATE));
  }

  private NuisanceMeasures with(PassBand assumed) {
    return of(
        one ->
            switch (one) {
              case HIGH_PASS -> Math.max(get(one), assumed.low());
              case LOW_PASS -> Math.min(get(one), assumed.high());
              default -> get(one);
            });
  }

  public double get(Nuisance nuisance) {
    return values[Arrays.asList(Nuisance.values()).indexOf(nuisance)];
  }
}
