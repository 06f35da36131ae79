package crosstalk.job.resolution;

import crosstalk.resolution.ResolutionFunction;
import crosstalk.resolution.ResolutionMetric;
import java.util.Arrays;
import java.util.List;

/** One of the maps: a metric of cross-talk or of point spread. */
record Metric(ResolutionFunction function, ResolutionMetric metric) {
  static final List<Metric> ALL =
      Arrays.stream(ResolutionFunction.values())
          .flatMap(
              function ->
                  Arrays.stream(ResolutionMetric.values())
                      .map(metric -> new Metric(function, metric)))
          .toList();

  /** As its files are named: {@code ctf-peak_err}. */
  String label() {
    return function.label() + "-" + metric.label();
  }
}
