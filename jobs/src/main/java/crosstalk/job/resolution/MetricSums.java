package crosstalk.job.resolution;

import crosstalk.leakage.StoredSubjects;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.resolution.MetricMaps;
import crosstalk.resolution.ResolutionFunction;
import crosstalk.store.Recipe;
import java.util.Arrays;
import java.util.List;

/** The maps on the grid, summed over some subjects, in the order of {@link Metric#ALL}. */
public record MetricSums(double[][] maps) {
  private static final String KIND = "metrics-1";

  /** One subject's maps on the grid, as they are stored. */
  private record Entry(List<float[]> maps) {}

  static String key(String subjectKey) {
    return Recipe.of(KIND).with("subject", subjectKey).key();
  }

  /** Makes sure that the store has one subject's maps; true if they had to be computed. */
  static boolean fill(StoredSubjects one) {
    String key = key(one.keys().get(0));
    if (one.store().find(key, Entry.class).isPresent()) {
      return false;
    }
    one.forEach(
        subject ->
            one.store()
                .put(
                    key,
                    new Entry(
                        Arrays.stream(ResolutionFunction.values())
                            .flatMap(
                                function ->
                                    MetricMaps.of(
                                        subject.resolution(), subject.positions(), function)
                                        .stream())
                            .map(subject.registration().morph()::apply)
                            .toList())));
    return true;
  }

  static MetricSums of(StoredSubjects run) {
    return run.keys().stream()
        .map(
            key ->
                new MetricSums(
                    run.store().get(key(key), Entry.class).maps.stream()
                        .map(map -> new FloatMatrix(map.length, 1, map).toDoubles().data())
                        .toArray(double[][]::new)))
        .reduce(MetricSums::add)
        .orElseThrow();
  }

  /** In place. */
  MetricSums add(MetricSums other) {
    for (int m = 0; m < maps.length; m++) {
      for (int vertex = 0; vertex < maps[m].length; vertex++) {
        maps[m][vertex] += other.maps[m][vertex];
      }
    }
    return this;
  }

  float[] mean(Metric metric, int subjects) {
    double[] sum = maps[Metric.ALL.indexOf(metric)];
    return new Matrix(sum.length, 1, sum).scaleColumns(j -> 1.0 / subjects).toFloats().data();
  }
}
