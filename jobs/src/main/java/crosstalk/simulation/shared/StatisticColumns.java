package crosstalk.simulation.shared;

import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.table.Table;
import java.util.function.Function;

/** The columns in which every table gives a paired test, or a mean with its interval. */
public final class StatisticColumns {
  private StatisticColumns() {}

  public static <T> Table.Builder<T> contrast(
      Table.Builder<T> table, Function<T, PairedContrast> contrast) {
    return table
        .real("difference", row -> contrast.apply(row).difference().mean())
        .real("low", row -> contrast.apply(row).difference().low())
        .real("high", row -> contrast.apply(row).difference().high())
        .whole("pairs", row -> contrast.apply(row).test().pairs())
        .real("w", row -> contrast.apply(row).test().positive())
        .real("p", row -> contrast.apply(row).test().p())
        .real("p_holm", row -> contrast.apply(row).holm());
  }

  public static <T> void interval(
      Table.Builder<T> table, String name, Function<T, MeanInterval> mean) {
    table
        .real(name, row -> mean.apply(row).mean())
        .real(name + "_low", row -> mean.apply(row).low())
        .real(name + "_high", row -> mean.apply(row).high());
  }
}
