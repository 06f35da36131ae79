package crosstalk.table;

import crosstalk.statistics.PairedContrast;
import java.util.function.Function;

/** The columns in which every table gives a paired test. */
public final class ContrastColumns {
  private ContrastColumns() {}

  public static <T> Table.Builder<T> add(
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
}
