package crosstalk.job.parcellate;

import crosstalk.fault.Words;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Parcellation;
import crosstalk.parcellation.ParcellationScore;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.run.SummarySection;
import crosstalk.run.terminal.Terminal;
import crosstalk.table.Table;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** How the tables, the summary, the reports and the terminal show a parcellation's score. */
final class ScoreTables {
  private ScoreTables() {}

  /** Ends a table with the figures of each row. */
  static <T> Table.Builder<T> columns(
      Table.Builder<T> table, Function<T, ParcellationScore> score) {
    table
        .whole("parcels", row -> score.apply(row).parcels())
        .whole("coverage", row -> score.apply(row).coverage());
    for (RrMatrix.Total total : RrMatrix.Total.values()) {
      Function<T, RrMatrix.Indices> indices = score.andThen(figures -> figures.indices(total));
      table
          .real("sensitivity" + total.suffix(), row -> indices.apply(row).sensitivity())
          .real(
              "distinguishability" + total.suffix(), row -> indices.apply(row).distinguishability())
          .whole("rank" + total.suffix(), row -> indices.apply(row).rank())
          .real("condition" + total.suffix(), row -> indices.apply(row).condition());
    }
    return table;
  }

  /** Adds a parcellation to the summary's. */
  static void summarise(NamedParcellation scored, SummarySection parcellations) {
    SummarySection figures = parcellations.section(scored.name());
    columns(Table.of(List.of(scored)), NamedParcellation::score).row(0).forEach(figures::put);
    Parcellation made = scored.parcellation();
    made.steps().forEach(step -> figures.put(step.name(), step.count()));
    figures.put("missing", made.missing());
  }

  /**
   * Ends a report's table with the figures of each row.
   *
   * @param rivals among two or more of these, the best index is marked
   */
  static <T> Part listing(
      Columns<T> table,
      Function<T, ParcellationScore> score,
      RrMatrix.Total total,
      List<ParcellationScore> rivals,
      int gridSize) {
    Function<T, RrMatrix.Indices> own = score.andThen(figures -> figures.indices(total));
    List<RrMatrix.Indices> others = rivals.stream().map(rival -> rival.indices(total)).toList();
    return table
        .number("Parcels", 0, row -> score.apply(row).parcels())
        .cell("Coverage", row -> coverage((double) score.apply(row).coverage() / gridSize))
        .cell("Sensitivity", row -> index(own.apply(row), others, RrMatrix.Indices::sensitivity))
        .cell(
            "Distinguishability",
            row -> index(own.apply(row), others, RrMatrix.Indices::distinguishability))
        .figure("Rank", row -> own.apply(row).rank() + " of " + score.apply(row).parcels())
        .figure("Condition", row -> Words.number(own.apply(row).condition()))
        .listing();
  }

  /** Ends a table with the figures of each row, and prints it. */
  static <T> void print(Terminal terminal, Columns<T> table, Function<T, ParcellationScore> score) {
    Function<T, RrMatrix.Indices> rss = score.andThen(ParcellationScore::rss);
    table
        .number("parcels", 0, row -> score.apply(row).parcels())
        .number("coverage", 0, row -> score.apply(row).coverage())
        .number("sensitivity", 3, row -> rss.apply(row).sensitivity())
        .number("distinguishability", 3, row -> rss.apply(row).distinguishability())
        .number("rank", 0, row -> rss.apply(row).rank())
        .figure("condition", row -> Words.number(rss.apply(row).condition()));
    terminal.result("");
    terminal.table(table.words());
    terminal.result(
        "These are the _rss indices. Sensitivity and distinguishability are 1 without leakage.");
  }

  private static Cell coverage(double share) {
    return Cell.figure(Words.percent(share)).withBar(share);
  }

  private static Cell index(
      RrMatrix.Indices own,
      List<RrMatrix.Indices> rivals,
      ToDoubleFunction<RrMatrix.Indices> index) {
    double value = index.applyAsDouble(own);
    boolean beaten = rivals.stream().mapToDouble(index).anyMatch(rival -> rival > value);
    return Cell.share(value).strongIf(rivals.size() > 1 && !Double.isNaN(value) && !beaten);
  }
}
