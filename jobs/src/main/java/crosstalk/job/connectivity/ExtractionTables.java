package crosstalk.job.connectivity;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.connectivity.MapComparison;
import crosstalk.linalg.Matrix;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.statistics.AverageLinkage;
import crosstalk.statistics.Comoments;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of the comparison of extractions, and its part of the summary.
 *
 * @param areas each seed's, in mm²
 */
record ExtractionTables(
    Run run, List<ComparedBand> bands, List<String> measures, List<String> seeds, double[] areas) {
  /** The region that stands for all parcels' maps, end to end. */
  private static final int CORTEX = -1;

  private record Row<T>(ComparedBand band, int region, T item) {}

  private record Pair(int first, int second, double r) {}

  private record Branch(String first, String second, double distance) {}

  private record Distance(String measure, double value) {}

  private record TMap(int time, MapComparison.Contrast contrast, double[] range) {}

  void write() {
    Table.Builder<Row<Pair>> correlations = rows(CORTEX, ExtractionTables::pairs);
    correlations
        .text("extract_a", row -> row.band.maps().get(row.item.first).extraction().toString())
        .text("measure_a", row -> row.band.maps().get(row.item.first).measure())
        .text("extract_b", row -> row.band.maps().get(row.item.second).extraction().toString())
        .text("measure_b", row -> row.band.maps().get(row.item.second).measure())
        .real("r", row -> row.item.r);
    write("correlations", correlations);
    write(
        "trees",
        rows(CORTEX, ExtractionTables::branches)
            .text("first", row -> row.item.first)
            .text("second", row -> row.item.second)
            .real("distance", row -> row.item.distance));
    write(
        "distances",
        rows(
                0,
                (band, seed) ->
                    measures.stream()
                        .map(measure -> new Distance(measure, band.distances(measure)[seed])))
            .text("measure", row -> row.item.measure)
            .real("area", row -> areas[row.region])
            .real("distance", row -> row.item.value));
    write(
        "contrasts",
        rows(0, ExtractionTables::tMaps)
            .whole("time", row -> row.item.time)
            .text("measure", row -> row.band.maps().get(row.item.contrast.first()).measure())
            .text(
                "extract_a",
                row -> row.band.maps().get(row.item.contrast.first()).extraction().toString())
            .text(
                "extract_b",
                row -> row.band.maps().get(row.item.contrast.second()).extraction().toString())
            .text("scaling", row -> row.item.contrast.scaled() ? "maximum" : "raw")
            .real("t_min", row -> row.item.range[0])
            .real("t_median", row -> row.item.range[1])
            .real("t_max", row -> row.item.range[2]));
    for (ComparedBand band : bands) {
      for (String measure : measures) {
        Comoments sizes = Comoments.of(areas, band.distances(measure));
        ObjectNode entry = run.section("extractions").putObject(band.band() + "_" + measure);
        entry.set("mean_distance", Json.number(sizes.mean(1)));
        entry.set("r_with_area", Json.number(sizes.correlation(0, 1)));
        entry.set("p", Json.number(sizes.correlationP(0, 1)));
      }
    }
  }

  private void write(String name, Table.Builder<?> columns) {
    Table table = columns.build();
    run.out().write("extractions/" + name + ".tsv", table::writeTsv);
    run.out().writeParquet("extraction_" + name, table);
  }

  private <T> Table.Builder<Row<T>> rows(
      int firstRegion, BiFunction<ComparedBand, Integer, Stream<T>> items) {
    List<Row<T>> rows = new ArrayList<>();
    for (ComparedBand band : bands) {
      IntStream.range(firstRegion, seeds.size())
          .forEach(
              region ->
                  items
                      .apply(band, region)
                      .forEach(item -> rows.add(new Row<>(band, region, item))));
    }
    return Table.of(rows)
        .text("band", row -> row.band.band())
        .text("region", row -> row.region == CORTEX ? "global" : seeds.get(row.region));
  }

  private static Matrix correlations(ComparedBand band, int region) {
    return region == CORTEX ? band.cortex() : band.parcels().get(region);
  }

  private static Stream<Pair> pairs(ComparedBand band, int region) {
    Matrix r = correlations(band, region);
    return IntStream.range(0, r.rows())
        .boxed()
        .flatMap(i -> IntStream.range(i + 1, r.rows()).mapToObj(j -> new Pair(i, j, r.get(i, j))));
  }

  private static Stream<Branch> branches(ComparedBand band, int region) {
    AverageLinkage tree = ComparedBand.tree(correlations(band, region));
    IntFunction<String> members =
        cluster ->
            Arrays.stream(tree.leaves(cluster))
                .mapToObj(band::name)
                .collect(Collectors.joining(", "));
    return tree.joins().stream()
        .map(
            join ->
                new Branch(
                    members.apply(join.first()), members.apply(join.second()), join.distance()));
  }

  private static Stream<TMap> tMaps(ComparedBand band, int seed) {
    List<MapComparison.Contrast> contrasts = band.contrasts();
    return IntStream.range(0, contrasts.size())
        .mapToObj(
            time -> new TMap(time, contrasts.get(time), band.ranges().get(seed).column(time)));
  }
}
