package crosstalk.nuisance;

import java.util.Arrays;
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

  public double get(Nuisance nuisance) {
    return values[Arrays.asList(Nuisance.values()).indexOf(nuisance)];
  }
}
