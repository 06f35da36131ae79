package crosstalk.job.resolution;

import crosstalk.fault.Words;
import crosstalk.statistics.Percentile;

/** A group mean on the grid. */
record GroupMap(Metric metric, float[] values) {
  double percentile(double percent) {
    return Percentile.of(MetricSums.widened(values), percent);
  }

  /** The same with lengths in millimetres, as tables have them. */
  double tabled(double percent) {
    return percentile(percent) * (metric.metric().unit().isEmpty() ? 1 : 10);
  }

  String tabledUnit() {
    return metric.metric().unit().isEmpty() ? "relative" : "mm";
  }

  /** The median over vertices, and the 5th to 95th percentiles. */
  String spread() {
    return Words.format(
        "%s (%s to %s)",
        Words.number(tabled(50)), Words.number(tabled(5)), Words.number(tabled(95)));
  }
}
