package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedConditions;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.signal.Band;
import crosstalk.table.Table;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The job's tables and images. */
final class ClusterFiles {
  private ClusterFiles() {}

  static void write(Run run, Cohort cohort, List<TestedClusters> subjects) {
    List<TestedClusters.Row> rows =
        subjects.stream().flatMap(subject -> subject.rows().stream()).toList();
    run.out().writeTable("clusters", clusters(rows));
    run.out().writeTable("subjects", subjects(cohort, subjects));
    writeMaps(run, subjects);

    long significant = rows.stream().filter(row -> row.p() < TestedClusters.LEVEL).count();
    long tested = subjects.stream().filter(TestedClusters::isTested).count();
    run.section("clusters")
        .put("subjects", subjects.size())
        .put("found", rows.size())
        .put("subjects_tested", tested)
        .put("significant", significant);
    String found =
        Words.count(rows.size(), "cluster") + " in " + Words.count(subjects.size(), "subject");
    String test =
        tested == 0 ? ", without a permutation test." : "; " + significant + " at p < 0.05.";
    run.terminal().result("\n" + found + test);
  }

  private static Table clusters(List<TestedClusters.Row> rows) {
    Table.Builder<TestedClusters.Row> table =
        Table.of(rows)
            .text("subject", row -> row.subject().member().name())
            .whole("sign", row -> row.cluster().sign())
            .whole("pairs", row -> row.cluster().pairs())
            .real("peak", row -> plain(row.cluster().peak()));
    addEnds(table, TestedClusters.Row::end);
    return table
        .real("p", TestedClusters.Row::p)
        .whole("cluster", TestedClusters.Row::number)
        .build();
  }

  static <T> void addEnds(Table.Builder<T> table, BiFunction<T, Integer, Vector3D> place) {
    for (int end : new int[] {0, 1}) {
      for (int axis : new int[] {0, 1, 2}) {
        table.real(
            "xyz".charAt(axis) + Integer.toString(1 + end),
            row -> Math.rint(10 * place.apply(row, end).toArray()[axis]) / 10 + 0.0);
      }
    }
  }

  private static Table subjects(Cohort cohort, List<TestedClusters> subjects) {
    Table.Builder<TestedClusters> table =
        Table.of(subjects)
            .text("subject", subject -> subject.member().name())
            .whole("voxels", subject -> subject.summary().voxels())
            .whole("channels", subject -> subject.summary().channels())
            .real("median_fwhm", subject -> 1e3 * subject.summary().fwhm())
            .whole("clusters", subject -> subject.summary().clusters().size())
            .whole("permutations", subject -> subject.largest().length);
    for (int side : new int[] {0, 1}) {
      String name = side == 0 ? "active" : "control";
      table
          .whole(name + "_epochs", subject -> subject.summary().uses().get(side).epochs())
          .whole(name + "_samples", subject -> subject.summary().uses().get(side).samples())
          .whole(name + "_rank", subject -> subject.summary().uses().get(side).rank());
    }
    return cohort.passThrough(table, TestedClusters::member).build();
  }

  private static void writeMaps(Run run, List<TestedClusters> subjects) {
    FileNames names = new FileNames();
    List<SubjectMaps> maps = new ArrayList<>();
    for (TestedClusters subject : subjects) {
      String name = subject.member().name();
      maps.add(new SubjectMaps(name, subject.key(), names.claim(name), maps.size()));
    }
    WorkStore store = run.store();
    Location staging = run.out().staging();
    run.engine().mapFiles("Writing maps", maps, one -> one.write(store, staging));
  }

  /** Without the digits that widening would add. */
  static double plain(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  static void describe(SummarySection settings, AllToAllJob.Plan plan) {
    ComparedConditions.Settings reading = plan.reading();
    settings
        .put("measure", reading.kind().measure())
        .put("filters", plan.pairs().filters())
        .put("reg", plan.pairs().loading())
        .put("smoothing", PairSettings.smoothing(plan.pairs().fwhm()))
        .put("top", plan.pairs().top())
        .put("permutations", plan.permutations())
        .put("epoch_length", reading.active().seconds())
        .put("active_start", reading.active().start())
        .put("control_start", reading.control().start());
    for (Band band : reading.kind().band()) {
      settings
          .section("band")
          .put("name", band.name())
          .put("low", band.low())
          .put("high", band.high());
    }
    settings
        .put("channels", reading.types())
        .put("active_events", reading.active().events())
        .put("control_events", reading.control().events())
        .put("bads", plan.bads());
  }
}
