package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.pairs.VoxelPairs;
import crosstalk.results.FileNames;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.descriptive.rank.Median;

/** The job's tables and images. */
final class ClusterFiles {
  private ClusterFiles() {}

  static void write(Run run, Cohort cohort, List<Tested> subjects) {
    List<Tested.Row> rows = subjects.stream().flatMap(subject -> subject.rows().stream()).toList();
    run.out().writeTable("clusters", clusters(rows));
    run.out().writeParquet("pairs", pairs(rows));
    run.out().writeTable("subjects", subjects(cohort, subjects));
    FileNames names = new FileNames();
    List<String> folders =
        subjects.stream().map(subject -> "maps/" + names.claim(subject.member().name())).toList();
    IntStream.range(0, subjects.size())
        .parallel()
        .forEach(i -> writeImages(run.out(), folders.get(i), subjects.get(i)));

    long significant = rows.stream().filter(row -> row.p() < Tested.LEVEL).count();
    long tested = subjects.stream().filter(subject -> subject.largest().length > 0).count();
    run.section("clusters")
        .put("subjects", subjects.size())
        .put("found", rows.size())
        .put("subjects_tested", tested)
        .put("significant", significant);
    run.terminal()
        .result(
            "\n"
                + Words.count(rows.size(), "cluster")
                + " in "
                + Words.count(subjects.size(), "subject")
                + (tested == 0
                    ? ", without a permutation test."
                    : "; " + significant + " at p < 0.05."));
  }

  private static Table clusters(List<Tested.Row> rows) {
    Table.Builder<Tested.Row> table =
        Table.of(rows)
            .text("subject", row -> row.subject().member().name())
            .whole("sign", row -> row.cluster().sign())
            .whole("pairs", row -> row.cluster().pairs().size())
            .real("peak", row -> plain(row.cluster().pairs().values()[0]));
    addEnds(table, Tested.Row::end);
    return table.real("p", Tested.Row::p).whole("cluster", Tested.Row::number).build();
  }

  private static Table pairs(List<Tested.Row> rows) {
    record Pair(Tested.Row row, int index) {}
    Table.Builder<Pair> table =
        Table.of(
                rows.stream()
                    .flatMap(
                        row ->
                            IntStream.range(0, row.cluster().pairs().size())
                                .mapToObj(i -> new Pair(row, i)))
                    .toList())
            .text("subject", pair -> pair.row.subject().member().name())
            .whole("cluster", pair -> pair.row.number())
            .real("difference", pair -> plain(pair.row.cluster().pairs().values()[pair.index]));
    addEnds(
        table,
        (pair, end) -> {
          VoxelPairs pairs = pair.row.cluster().pairs();
          return pair.row
              .subject()
              .finding()
              .place((end == 0 ? pairs.first() : pairs.second())[pair.index]);
        });
    return table.build();
  }

  private static <T> void addEnds(Table.Builder<T> table, BiFunction<T, Integer, Vector3D> place) {
    IntStream.range(0, 6)
        .forEach(
            k ->
                table.real(
                    "xyz".charAt(k % 3) + Integer.toString(1 + k / 3),
                    row -> Math.rint(10 * place.apply(row, k / 3).toArray()[k % 3]) / 10 + 0.0));
  }

  private static Table subjects(Cohort cohort, List<Tested> subjects) {
    Table.Builder<Tested> table =
        Table.of(subjects)
            .text("subject", subject -> subject.member().name())
            .whole("voxels", subject -> subject.finding().lattice().size())
            .whole("channels", subject -> subject.finding().channels())
            .real("median_fwhm", subject -> 1e3 * new Median().evaluate(subject.finding().fwhm()))
            .whole("clusters", subject -> subject.finding().clusters().size())
            .whole("permutations", subject -> subject.largest().length);
    IntStream.range(0, 2)
        .forEach(
            side -> {
              String name = side == 0 ? "active" : "control";
              table
                  .whole(name + "_epochs", subject -> subject.finding().uses().get(side).epochs())
                  .whole(name + "_samples", subject -> subject.finding().uses().get(side).samples())
                  .whole(name + "_rank", subject -> subject.finding().uses().get(side).rank());
            });
    cohort
        .otherColumns()
        .forEach(column -> table.text(column, subject -> subject.member().cell(column).orElse("")));
    return table.build();
  }

  private static void writeImages(OutputFolder out, String folder, Tested subject) {
    Finding finding = subject.finding();
    BiConsumer<String, IntToDoubleFunction> image =
        (name, values) ->
            out.write(
                folder + "/" + name + ".nii.gz",
                stream ->
                    NiftiFile.write(
                        stream, finding.lattice().image(values, finding.toWorld().transform())));
    image.accept("fwhm", voxel -> 1e3 * finding.fwhm()[voxel]);
    for (Tested.Row row : subject.rows()) {
      int[] ends = new int[finding.lattice().size()];
      Arrays.stream(row.cluster().firstEnd()).forEach(voxel -> ends[voxel] += 1);
      Arrays.stream(row.cluster().secondEnd()).forEach(voxel -> ends[voxel] += 2);
      image.accept("cluster-" + row.number(), voxel -> ends[voxel]);
    }
  }

  /** Without the digits that widening would add. */
  private static double plain(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
