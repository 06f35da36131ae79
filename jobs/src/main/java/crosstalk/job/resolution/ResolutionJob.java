package crosstalk.job.resolution;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.io.stc.StcFile;
import crosstalk.leakage.InvertedCohort;
import crosstalk.leakage.StoredSubjects;
import crosstalk.leakage.Study;
import crosstalk.linalg.FloatMatrix;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.resolution.ResolutionFunction;
import crosstalk.resolution.ResolutionMetric;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Group maps of the resolution metrics, for cross-talk and point-spread functions. */
public final class ResolutionJob {
  private static final int LONGEST_RUN = 512;

  private ResolutionJob() {}

  /** A group mean on the grid. */
  private record GroupMap(Metric metric, float[] values) {
    double percentile(double percent) {
      return StatUtils.percentile(
          new FloatMatrix(values.length, 1, values).toDoubles().data(), percent);
    }

    /** The same with lengths in millimetres, as tables have them. */
    double tabled(double percent) {
      return percentile(percent) * (metric.metric().unit().isEmpty() ? 1 : 10);
    }

    String tabledUnit() {
      return metric.metric().unit().isEmpty() ? "relative" : "mm";
    }
  }

  /** Gives the exit status. */
  public static int run(Run run, Study study) {
    InvertedCohort cohort = InvertedCohort.of(run, study);
    StoredSubjects subjects = cohort.subjects();
    long computed =
        run.engine().map("Measuring resolution", subjects.runs(1), MetricSums::fill).stream()
            .filter(made -> made)
            .count();
    run.terminal()
        .say(
            Words.format(
                "Resolution metrics: %d reused, %d computed", cohort.size() - computed, computed));
    subjects.keys().forEach(key -> run.uses(MetricSums.key(key)));
    MetricSums sums =
        run.engine().map("Averaging", subjects.runs(LONGEST_RUN), MetricSums::of).stream()
            .reduce(MetricSums::add)
            .orElseThrow();
    List<GroupMap> maps =
        Metric.ALL.stream()
            .map(metric -> new GroupMap(metric, sums.mean(metric, cohort.size())))
            .toList();

    write(run, maps, study.template().grid());
    CortexFigures cortex = study.figures();
    List<Report.Section> sections = new ArrayList<>(List.of(overview(maps)));
    Arrays.stream(ResolutionMetric.values())
        .forEach(metric -> sections.add(section(metric, maps, cortex)));
    sections.add(cohort.section());
    return run.finish("Resolution", cohort.lead(), sections);
  }

  private static void write(Run run, List<GroupMap> maps, Grid grid) {
    List<List<String>> printed =
        new ArrayList<>(List.of(List.of("map", "5%", "median", "95%", "unit")));
    for (GroupMap map : maps) {
      for (Hemisphere side : Hemisphere.values()) {
        run.out()
            .write(
                map.metric.label() + "-" + side.tag() + ".stc",
                out -> StcFile.write(out, List.of(map.values), grid, side));
      }
      run.section("metrics")
          .putObject(map.metric.label())
          .put("unit", map.tabledUnit())
          .put("p05", map.tabled(5))
          .put("median", map.tabled(50))
          .put("p95", map.tabled(95));
      printed.add(
          List.of(
              map.metric.label(),
              Words.number(map.tabled(5)),
              Words.number(map.tabled(50)),
              Words.number(map.tabled(95)),
              map.tabledUnit()));
    }
    run.out()
        .writeTable(
            "metrics",
            Table.of(maps)
                .text("function", map -> map.metric.function().label())
                .text("metric", map -> map.metric.metric().label())
                .text("unit", GroupMap::tabledUnit)
                .real("p05", map -> map.tabled(5))
                .real("median", map -> map.tabled(50))
                .real("p95", map -> map.tabled(95))
                .build());
    run.terminal().result("");
    run.terminal().table(printed);
  }

  private static Report.Section overview(List<GroupMap> maps) {
    return new Report.Section(
        "Overview",
        List.of(
            new Part.Paragraph(
                "A source's cross-talk function (CTF) says which other sources leak into its"
                    + " estimate; its point-spread function (PSF) says where its own activity"
                    + " appears. Errors and extents would be zero with perfect resolution. Each"
                    + " metric is measured in each subject, as MNE-Python's resolution_metrics"
                    + " does, then morphed to the template and averaged. The table has the median"
                    + " over vertices, and the 5th to 95th percentiles."),
            new Part.Paragraph(
                "With the method MNE and no depth weighting the resolution matrix is symmetric, so"
                    + " the two functions are the same."),
            new Part.Listing(
                List.of("Metric", "Unit", "Cross-talk", "Point spread"),
                Arrays.stream(ResolutionMetric.values())
                    .map(
                        metric -> {
                          List<GroupMap> both = of(metric, maps);
                          return Stream.concat(
                                  Stream.of(
                                      Cell.of(metric.title() + " (" + metric.label() + ")"),
                                      Cell.of(both.get(0).tabledUnit())),
                                  both.stream()
                                      .map(
                                          map ->
                                              Cell.figure(
                                                  Words.number(map.tabled(50))
                                                      + " ("
                                                      + Words.number(map.tabled(5))
                                                      + " to "
                                                      + Words.number(map.tabled(95))
                                                      + ")")))
                              .toList();
                        })
                    .toList())));
  }

  /** Both functions share one colour scale, which ends at the 99th percentile. */
  private static Report.Section section(
      ResolutionMetric metric, List<GroupMap> maps, CortexFigures cortex) {
    List<GroupMap> both = of(metric, maps);
    GroupMap highest = Collections.max(both, Comparator.comparingDouble(map -> map.percentile(99)));
    List<Part> parts = new ArrayList<>(List.of(new Part.Paragraph(metric.meaning())));
    for (GroupMap map : both) {
      parts.add(
          new Part.Heading(
              map.metric.function() == ResolutionFunction.CTF ? "Cross-talk" : "Point spread"));
      parts.add(cortex.map(map.values, 0, highest.percentile(99)));
    }
    parts.add(ColourScale.SEA.legend("0", Words.number(highest.tabled(99)), highest.tabledUnit()));
    return new Report.Section(metric.title(), parts);
  }

  private static List<GroupMap> of(ResolutionMetric metric, List<GroupMap> maps) {
    return maps.stream().filter(map -> map.metric.metric() == metric).toList();
  }
}
