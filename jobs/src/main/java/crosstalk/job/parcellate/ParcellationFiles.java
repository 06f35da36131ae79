package crosstalk.job.parcellate;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Overlap;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes parcellations as files, tables, summary entries and the terminal's table. */
record ParcellationFiles(Run run, Grid grid, int subjects, List<NamedParcellation> results) {
  private record ParcelRow(NamedParcellation scored, int index) {
    ParcelMap map() {
      return scored.parcellation().maps().get(index);
    }
  }

  /** An entry of a matrix between the parcels of two parcellations, or of one. */
  private record Pair(ParcelRow row, ParcelRow column, double value) {
    double rssShare() {
      return row.scored.score().matrix(RrMatrix.Total.RSS).get(row.index, column.index);
    }
  }

  void write(ParcellateJob.Plan plan) {
    results.forEach(scored -> writeFolder("", scored));
    run.writeTable(
        "indices",
        ScoreTables.columns(
            Table.of(results).text("parcellation", NamedParcellation::name),
            NamedParcellation::score));
    List<ParcelRow> parcels = results.stream().flatMap(scored -> rows(scored).stream()).toList();
    run.out()
        .writeParquet(
            "parcels", sources(Table.of(parcels).text("parcellation", row -> row.scored.name())));
    List<Pair> pairs = new ArrayList<>();
    results.forEach(one -> pairs.addAll(pairs(one, one, one.score().matrix(RrMatrix.Total.SUM))));
    run.writeParquet(
        "rrmat",
        Table.of(pairs)
            .text("parcellation", pair -> pair.row.scored.name())
            .text("from", pair -> pair.row.map().parcel().label())
            .text("into", pair -> pair.column.map().parcel().label())
            .real("share", Pair::value)
            .real("share_rss", Pair::rssShare));
    writeOverlaps();
    results.forEach(scored -> ScoreTables.summarise(scored, run.section("parcellations")));
    plan.describe(run.section("settings"));
    ScoreTables.print(
        run.terminal(),
        Columns.of(results).text("parcellation", NamedParcellation::name),
        NamedParcellation::score);
  }

  static String annotation(String name, Hemisphere side) {
    return name + "/" + side.tag() + "." + name + ".annot";
  }

  /** The parent is empty, or ends in a slash. */
  static void writeAnnotations(Run run, String parent, String name, Atlas atlas) {
    for (Hemisphere side : Hemisphere.values()) {
      Annotation own = atlas.annotations().get(side);
      run.out().write(parent + annotation(name, side), out -> AnnotationFile.write(out, own));
    }
  }

  void writeFolder(String parent, NamedParcellation scored) {
    writeAnnotations(run, parent, scored.name(), scored.atlas());
    String folder = parent + scored.name() + "/";
    float[] missing = new float[grid.size()];
    Arrays.fill(missing, Float.NaN);
    List<float[]> maps =
        scored.parcellation().maps().stream()
            .map(map -> map.isMissing() ? missing : map.rvCtf())
            .toList();
    for (Hemisphere side : Hemisphere.values()) {
      String file = folder + "rvctf-" + side.tag() + ".stc";
      run.out().write(file, out -> StcFile.write(out, maps, grid, side));
    }
    Table sizes =
        Table.of(scored.parcels())
            .text("parcel", Parcel::label)
            .whole("vertices", Parcel::size)
            .build();
    run.out().write(folder + "parcels.tsv", sizes::writeTsv);
    run.out().write(folder + "sources.tsv", sources(Table.of(rows(scored)))::writeTsv);
    for (RrMatrix.Total total : RrMatrix.Total.values()) {
      Table rrMat =
          Table.matrix("parcel", scored.labels(), scored.labels(), scored.score().matrix(total));
      run.out()
          .write(folder + "rrmat" + total.suffix().replace('_', '-') + ".tsv", rrMat::writeTsv);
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
    for (NamedParcellation rows : results) {
      for (NamedParcellation columns : results) {
        if (!rows.name().equals(columns.name())) {
          Matrix shares = Overlap.shares(rows.parcels(), columns.parcels(), grid.size());
          Table table = Table.matrix("parcel", rows.labels(), columns.labels(), shares);
          run.out()
              .write("overlap/" + rows.name() + "/" + columns.name() + ".tsv", table::writeTsv);
          pairs(rows, columns, shares).stream().filter(pair -> pair.value > 0).forEach(shared::add);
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

  private static List<ParcelRow> rows(NamedParcellation scored) {
    return IntStream.range(0, scored.size())
        .mapToObj(index -> new ParcelRow(scored, index))
        .toList();
  }

  private static List<Pair> pairs(
      NamedParcellation rows, NamedParcellation columns, Matrix values) {
    List<Pair> pairs = new ArrayList<>();
    for (ParcelRow row : rows(rows)) {
      for (ParcelRow column : rows(columns)) {
        pairs.add(new Pair(row, column, values.get(row.index, column.index)));
      }
    }
    return pairs;
  }
}
