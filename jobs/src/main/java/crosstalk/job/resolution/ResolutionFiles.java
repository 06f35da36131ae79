package crosstalk.job.resolution;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.io.stc.StcFile;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.List;

/** The maps, their table, the summary and the terminal's headline. */
final class ResolutionFiles {
  private ResolutionFiles() {}

  static void write(Run run, List<GroupMap> maps, Grid grid) {

    for (GroupMap map : maps) {
      for (Hemisphere side : Hemisphere.values()) {
        run.out()
            .write(
                map.metric().label() + "-" + side.tag() + ".stc",
                out -> StcFile.write(out, List.of(map.values()), grid, side));
      }
    }
    Table.Builder<GroupMap> table =
        Table.of(maps)
            .text("function", map -> map.metric().function().label())
            .text("metric", map -> map.metric().metric().label())
            .text("unit", GroupMap::tabledUnit)
            .real("p05", map -> map.tabled(5))
            .real("median", map -> map.tabled(50))
            .real("p95", map -> map.tabled(95));
    run.writeTable("metrics", table);
    for (int i = 0; i < maps.size(); i++) {
      run.section("metrics", maps.get(i).metric().label())
          .putCells(table.row(i), "unit", "p05", "median", "p95");
    }
    Columns<GroupMap> printed =
        Columns.of(maps)
            .text("map", map -> map.metric().label())
            .text("5%", map -> Words.number(map.tabled(5)))
            .text("median", map -> Words.number(map.tabled(50)))
            .text("95%", map -> Words.number(map.tabled(95)))
            .text("unit", GroupMap::tabledUnit);
    run.terminal().result("");
    run.terminal().table(printed.words());
  }
}
