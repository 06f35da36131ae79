package crosstalk.job.resolution;

import crosstalk.fault.Words;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.resolution.ResolutionFunction;
import crosstalk.resolution.ResolutionMetric;
import crosstalk.run.inversion.InvertedCohort;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The table and the maps of {@code report.jte}. */
record ResolutionReport(InvertedCohort cohort, List<GroupMap> maps, CortexFigures cortex) {
  /** Both functions of a metric share one colour scale, which ends at this percentile. */
  private static final int TOP = 99;

  Part overview() {
    return Columns.of(List.of(ResolutionMetric.values()))
        .text("Metric", metric -> metric.title() + " (" + metric.label() + ")")
        .text("Unit", metric -> of(metric).get(0).tabledUnit())
        .figure("Cross-talk", metric -> of(metric).get(0).spread())
        .figure("Point spread", metric -> of(metric).get(1).spread())
        .listing();
  }

  Part map(ResolutionMetric metric, ResolutionFunction function) {
    GroupMap map = maps.get(Metric.ALL.indexOf(new Metric(function, metric)));
    return cortex.map(map.values(), 0, highest(metric).percentile(TOP));
  }

  Part legend(ResolutionMetric metric) {
    GroupMap highest = highest(metric);
    return ColourScale.SEA.legend("0", Words.number(highest.tabled(TOP)), highest.tabledUnit());
  }

  private GroupMap highest(ResolutionMetric metric) {
    return Collections.max(of(metric), Comparator.comparingDouble(map -> map.percentile(TOP)));
  }

  private List<GroupMap> of(ResolutionMetric metric) {
    return maps.stream().filter(map -> map.metric().metric() == metric).toList();
  }
}
