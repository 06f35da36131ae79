package crosstalk.job.parcellate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Overlap;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.RrMatrix;
import crosstalk.parcellation.Rules;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes parcellations as files, tables, summary entries and the terminal's last words. */
record ParcellationFiles(Run run, Grid grid, int subjects, List<Scored> results) {
  private record ParcelRow(Scored scored, int index) {
    ParcelMap map() {
      return scored.parcellation().maps().get(index);
    }
  }

  /** An entry of a matrix between the parcels of two parcellations, or of one. */
  private record Pair(ParcelRow row, ParcelRow column, double value) {}

  void write(ParcellateJob.Plan plan) {
    results.forEach(this::writeFolder);
    run.out().writeTable("indices", indices());
    List<ParcelRow> parcels = results.stream().flatMap(scored -> rows(scored).stream()).toList();
    run.out()
        .writeParquet(
            "parcels", sources(Table.of(parcels).text("parcellation", row -> row.scored.name())));
    run.out()
        .writeParquet(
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
                            .get(pair.row.index, pair.column.index))
                .build());
    writeOverlaps();
    results.forEach(this::summarise);
    describe(plan);
    print();
  }

  private void writeFolder(Scored scored) {
    String folder = scored.name() + "/";
    float[] missing = new float[grid.size()];
    Arrays.fill(missing, Float.NaN);
    List<float[]> maps =
        scored.parcellation().maps().stream()
            .map(map -> map.isMissing() ? missing : map.rvCtf())
            .toList();
    for (Hemisphere side : Hemisphere.values()) {
      run.out()
          .write(
              folder + side.tag() + "." + scored.name() + ".annot",
              out -> AnnotationFile.write(out, scored.atlas().annotations().get(side)));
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
    for (Scored rows : results) {
      for (Scored columns : results) {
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
    run.out()
        .writeParquet(
            "overlap",
            Table.of(shared)
                .text("parcellation", pair -> pair.row.scored.name())
                .text("parcel", pair -> pair.row.map().parcel().label())
                .text("other_parcellation", pair -> pair.column.scored.name())
                .text("other_parcel", pair -> pair.column.map().parcel().label())
                .real("share", Pair::value)
                .build());
  }

  private Table indices() {
    Table.Builder<Scored> table =
        Table.of(results)
            .text("parcellation", Scored::name)
            .whole("parcels", Scored::size)
            .whole("coverage", Scored::coverage);
    for (RrMatrix.Total total : RrMatrix.Total.values()) {
      table
          .real("sensitivity" + total.suffix(), scored -> scored.indices(total).sensitivity())
          .real(
              "distinguishability" + total.suffix(),
              scored -> scored.indices(total).distinguishability())
          .whole("rank" + total.suffix(), scored -> scored.indices(total).rank())
          .real("condition" + total.suffix(), scored -> scored.indices(total).condition());
    }
    return table.build();
  }

  private void summarise(Scored scored) {
    ObjectNode figures =
        run.section("parcellations")
            .putObject(scored.name())
            .put("parcels", scored.size())
            .put("coverage", scored.coverage());
    for (RrMatrix.Total total : RrMatrix.Total.values()) {
      RrMatrix.Indices indices = scored.indices(total);
      figures.set("sensitivity" + total.suffix(), Json.number(indices.sensitivity()));
      figures.set("distinguishability" + total.suffix(), Json.number(indices.distinguishability()));
      figures.put("rank" + total.suffix(), indices.rank());
      figures.set("condition" + total.suffix(), Json.number(indices.condition()));
    }
    scored.parcellation().steps().forEach(step -> figures.put(step.name(), step.count()));
    figures.set("missing", Json.texts(scored.parcellation().missing()));
  }

  private void describe(ParcellateJob.Plan plan) {
    ObjectNode settings = run.section("settings").put("rank_tolerance", plan.rankTolerance());
    settings.set(
        "atlas",
        Json.texts(plan.atlases().stream().map(atlas -> atlas.files().left().absolute()).toList()));
    settings.set(
        "algorithm",
        Json.texts(plan.algorithms().stream().sorted().map(Algorithm::toString).toList()));
    if (!plan.algorithms().isEmpty()) {
      Rules rules = plan.rules();
      settings
          .put("z_min", rules.leastZ())
          .put("z_margin", rules.margin())
          .put("half_max", rules.halfMaximum())
          .put("min_vertices", rules.leastVertices())
          .put("split_variance", rules.splitVariance())
          .put("seed_wins", rules.leastSeedWins());
    }
  }

  private void print() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "parcellation",
                    "parcels",
                    "coverage",
                    "sensitivity",
                    "distinguishability",
                    "rank",
                    "condition")));
    for (Scored scored : results) {
      RrMatrix.Indices indices = scored.indices(RrMatrix.Total.RSS);
      rows.add(
          List.of(
              scored.name(),
              Words.format("%d", scored.size()),
              Words.format("%,d", scored.coverage()),
              Words.format("%.3f", indices.sensitivity()),
              Words.format("%.3f", indices.distinguishability()),
              Words.format("%d", indices.rank()),
              Words.number(indices.condition())));
    }
    run.terminal().result("");
    run.terminal().table(rows);
    run.terminal()
        .result(
            "These are the _rss indices. Sensitivity and distinguishability are 1 without"
                + " leakage.");
  }

  private static List<ParcelRow> rows(Scored scored) {
    return IntStream.range(0, scored.size())
        .mapToObj(index -> new ParcelRow(scored, index))
        .toList();
  }

  private static Stream<Pair> pairs(Scored rows, Scored columns, Matrix values) {
    List<ParcelRow> across = rows(columns);
    return rows(rows).stream()
        .flatMap(
            row ->
                across.stream()
                    .map(column -> new Pair(row, column, values.get(row.index, column.index))));
  }
}
