package crosstalk.job.connectivity;

import crosstalk.connectivity.MapComparison;
import crosstalk.linalg.Matrix;
import crosstalk.run.Run;
import crosstalk.statistics.AverageLinkage;
import crosstalk.statistics.Comoments;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The tables of the comparison of extractions, and its part of the summary.
 *
 * @param areas each seed's, in mm²
 */
record ExtractionTables(Run run, List<ComparedBand> bands, List<String> seeds, double[] areas) {
  /** The region that stands for all parcels' maps, end to end. */
  private static final int CORTEX = -1;

  private record Row<T>(ComparedBand band, int region, T item) {}

  private record Pair(int first, int second, double r) {}

  private record Branch(String first, String second, double distance) {}

  void write() {
    write("correlations", correlations());
    write(
        "trees",
        rows(CORTEX, ExtractionTables::branches)
            .text("first", row -> row.item.first)
            .text("second", row -> row.item.second)
            .real("distance", row -> row.item.distance));
    write(
        "distances",
        rows(0, (band, seed) -> band.analysis().measures())
            .text("measure", row -> row.item)
            .real("area", row -> areas[row.region])
            .real("distance", row -> row.band.distances(row.item)[row.region]));
    write("contrasts", contrasts());
    for (ComparedBand band : bands) {
      for (String measure : band.analysis().measures()) {
        Comoments sizes = Comoments.of(areas, band.distances(measure));
        run.section("extractions", band.band() + "_" + measure)
            .put("mean_distance", sizes.mean(1))
            .put("r_with_area", sizes.correlation(0, 1))
            .put("p", sizes.correlationP(0, 1));
      }
    }
  }

  private Table.Builder<?> correlations() {
    return rows(CORTEX, ExtractionTables::pairs)
        .text("extract_a", row -> row.band.extraction(row.item.first))
        .text("measure_a", row -> row.band.measure(row.item.first))
        .text("extract_b", row -> row.band.extraction(row.item.second))
        .text("measure_b", row -> row.band.measure(row.item.second))
        .real("r", row -> row.item.r);
  }

  /** A contrast's index is its time in the file of t-maps. */
  private Table.Builder<?> contrasts() {
    List<MapComparison.Contrast> all = bands.get(0).contrasts();
    return rows(0, (band, seed) -> IntStream.range(0, all.size()).boxed().toList())
        .whole("time", row -> row.item)
        .text("measure", row -> row.band.measure(all.get(row.item).first()))
        .text("extract_a", row -> row.band.extraction(all.get(row.item).first()))
        .text("extract_b", row -> row.band.extraction(all.get(row.item).second()))
        .text("scaling", row -> all.get(row.item).scaled() ? "maximum" : "raw")
        .real("t_min", row -> row.band.ranges().get(row.region).get(0, row.item))
        .real("t_median", row -> row.band.ranges().get(row.region).get(1, row.item))
        .real("t_max", row -> row.band.ranges().get(row.region).get(2, row.item));
  }

  private void write(String name, Table.Builder<?> columns) {
    Table table = columns.build();
    run.out().write("extractions/" + name + ".tsv", table::writeTsv);
    run.out().writeParquet("extraction_" + name, table);
  }

  private <T> Table.Builder<Row<T>> rows(
      int firstRegion, BiFunction<ComparedBand, Integer, List<T>> items) {
    List<Row<T>> rows = new ArrayList<>();
    for (ComparedBand band : bands) {
      for (int region = firstRegion; region < seeds.size(); region++) {
        for (T item : items.apply(band, region)) {
          rows.add(new Row<>(band, region, item));
        }
      }
    }
    return Table.of(rows)
        .text("band", row -> row.band.band())
        .text("region", row -> row.region == CORTEX ? "global" : seeds.get(row.region));
  }

  private static Matrix correlationsIn(ComparedBand band, int region) {
    return region == CORTEX ? band.cortex() : band.parcels().get(region);
  }

  private static List<Pair> pairs(ComparedBand band, int region) {
    Matrix r = correlationsIn(band, region);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < r.rows(); i++) {
      for (int j = i + 1; j < r.rows(); j++) {
        pairs.add(new Pair(i, j, r.get(i, j)));
      }
    }
    return pairs;
  }

  private static List<Branch> branches(ComparedBand band, int region) {
    AverageLinkage tree = ComparedBand.tree(correlationsIn(band, region));
    IntFunction<String> names =
        cluster ->
            String.join(", ", Arrays.stream(tree.leaves(cluster)).mapToObj(band::name).toList());
    return tree.joins().stream()
        .map(
            join ->
                new Branch(names.apply(join.first()), names.apply(join.second()), join.distance()))
        .toList();
  }
}
