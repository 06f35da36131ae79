package crosstalk.simulation.shared;

import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.table.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Rows and columns that the tables of several simulations have. */
public final class TableParts {
  private TableParts() {}

  /** A row for each child of each parent, which has the parent as its key. */
  public static <P, C> List<Map.Entry<P, C>> nested(
      List<P> parents, Function<P, List<C>> children) {
    return parents.stream()
        .flatMap(parent -> children.apply(parent).stream().map(child -> Map.entry(parent, child)))
        .toList();
  }

  /** Adds the columns of a paired test. */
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

  /** Adds a mean and the two ends of its interval. */
  public static <T> void interval(
      Table.Builder<T> table, String name, Function<T, MeanInterval> mean) {
    table
        .real(name, row -> mean.apply(row).mean())
        .real(name + "_low", row -> mean.apply(row).low())
        .real(name + "_high", row -> mean.apply(row).high());
  }
}
