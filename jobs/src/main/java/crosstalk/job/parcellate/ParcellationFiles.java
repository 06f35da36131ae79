package crosstalk.job.parcellate;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Overlap;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.RrMatrix;
import crosstalk.parcellation.ScoredParcellation;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes parcellations as files, tables, summary entries and the terminal's table. */
record ParcellationFiles(Run run, Grid grid, int subjects, List<ScoredParcellation> results) {
  private record ParcelRow(ScoredParcellation scored, int index) {
    ParcelMap map() {
      return scored.maps().get(index);
    }
  }

  /** An entry of a matrix between the parcels of two parcellations, or of one. */
  private record Pair(ParcelRow row, ParcelRow column, double value) {}

  void write(ParcellateJob.Plan plan) {
    results.forEach(scored -> writeFolder("", scored));
    run.writeTable(
        "indices",
        ScoreTables.columns(
            Table.of(results).text("parcellation", ScoredParcellation::name),
            ScoredParcellation::score));
    List<ParcelRow> parcels = results.stream().flatMap(scored -> rows(scored).stream()).toList();
    run.out()
        .writeParquet(
            "parcels", sources(Table.of(parcels).text("parcellation", row -> row.scored.name())));
    run.writeParquet(
        "rrmat",
        Table.of(
                results.stream()
                    .flatMap(scored -> pairs(scored, scored, scored.matrix(RrMatrix.Total.SUM)))
                    .toList())
            .text("parcellation", pair -> pair.row.scored.name())
            .text("from", pair -> pair.row.map().parcel().label())
            .text("into", pair -> pair.column.map().parcel().label())
            .real("share", Pair::value)
            .real(
                "share_rss",
                pair ->
                    pair.row
                        .scored
                        .matrix(RrMatrix.Total.RSS)
                        .get(pair.row.index, pair.column.index)));
    writeOverlaps();
    results.forEach(scored -> ScoreTables.summarise(scored, run.section("parcellations")));
    plan.describe(run.section("settings"));
    ScoreTables.print(
        run.terminal(),
        Columns.of(results).text("parcellation", ScoredParcellation::name),
        ScoredParcellation::score);
  }

  static String annotation(String name, Hemisphere side) {
    return name + "/" + side.tag() + "." + name + ".annot";
  }

  /** The parent is empty, or ends in a slash. */
  static void writeAnnotations(Run run, String parent, String name, Atlas atlas) {
    for (Hemisphere side : Hemisphere.values()) {
      run.out()
          .write(
              parent + annotation(name, side),
              out -> AnnotationFile.write(out, atlas.annotations().get(side)));
    }
  }

  void writeFolder(String parent, ScoredParcellation scored) {
    writeAnnotations(run, parent, scored.name(), scored.named().atlas());
    String folder = parent + scored.name() + "/";
    float[] missing = new float[grid.size()];
    Arrays.fill(missing, Float.NaN);
    List<float[]> maps =
        scored.maps().stream().map(map -> map.isMissing() ? missing : map.rvCtf()).toList();
    for (Hemisphere side : Hemisphere.values()) {
      run.out()
          .write(
              folder + "rvctf-" + side.tag() + ".stc", out -> StcFile.write(out, maps, grid, side));
    }
    run.out()
        .write(
            folder + "parcels.tsv",
            Table.of(scored.parcels())
                    .text("parcel", Parcel::label)
                    .whole("vertices", Parcel::size)
                    .build()
                ::writeTsv);
    run.out().write(folder + "sources.tsv", sources(Table.of(rows(scored)))::writeTsv);
    for (RrMatrix.Total total : RrMatrix.Total.values()) {
      run.out()
          .write(
              folder + "rrmat" + total.suffix().replace('_', '-') + ".tsv",
              Table.matrix("parcel", scored.labels(), scored.labels(), scored.matrix(total))
                  ::writeTsv);
    }
  }

  private Table sources(Table.Builder<ParcelRow> table) {
    return table
        .text("parcel", row -> row.map().parcel().label())
        .whole("vertices", row -> row.map().parcel().size())
        .whole("subjects", row -> row.map().subjects())
        .real("mean_sources", row -> (double) row.map().sources() / subjects)
        .real("mean_sources_lost", row -> (double) row.map().lost() / subjects)
        .build();
  }

  private void writeOverlaps() {
    List<Pair> shared = new ArrayList<>();
    for (ScoredParcellation rows : results) {
      for (ScoredParcellation columns : results) {
        if (!rows.name().equals(columns.name())) {
          Matrix shares = Overlap.shares(rows.parcels(), columns.parcels(), grid.size());
          run.out()
              .write(
                  "overlap/" + rows.name() + "/" + columns.name() + ".tsv",
                  Table.matrix("parcel", rows.labels(), columns.labels(), shares)::writeTsv);
          pairs(rows, columns, shares).filter(pair -> pair.value > 0).forEach(shared::add);
        }
      }
    }
    run.writeParquet(
        "overlap",
        Table.of(shared)
            .text("parcellation", pair -> pair.row.scored.name())
            .text("parcel", pair -> pair.row.map().parcel().label())
            .text("other_parcellation", pair -> pair.column.scored.name())
            .text("other_parcel", pair -> pair.column.map().parcel().label())
            .real("share", Pair::value));
  }

  private static List<ParcelRow> rows(ScoredParcellation scored) {
    return IntStream.range(0, scored.size())
        .mapToObj(index -> new ParcelRow(scored, index))
        .toList();
  }

  private static Stream<Pair> pairs(
      ScoredParcellation rows, ScoredParcellation columns, Matrix values) {
    List<ParcelRow> across = rows(columns);
    return rows(rows).stream()
        .flatMap(
            row ->
                across.stream()
                    .map(column -> new Pair(row, column, values.get(row.index, column.index))));
  }
}
