package crosstalk.job.resolution;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.resolution.MetricMaps;
import crosstalk.resolution.ResolutionFunction;
import crosstalk.run.inversion.StoredSubjects;
import crosstalk.workstore.Recipe;
import java.util.Arrays;
import java.util.List;

/** The maps on the grid, summed over some subjects, in the order of {@link Metric#ALL}. */
public record MetricSums(double[][] maps) {

  static final String REUSED = "reused";

  /** One subject's maps on the grid, as they are stored. */
  private record Entry(List<float[]> maps) {}

  static Recipe recipe(String subjectKey) {
    return Recipe.of("metrics", Entry.class)
        .raised("maxrad_ext was removed")
        .with("subject", subjectKey);
  }

  /**
   * Makes sure that the store has one subject's maps. Gives the log's reason, or {@link #REUSED}.
   */
  static String fill(StoredSubjects one) {
    Recipe recipe = recipe(one.keys().get(0));
    String key = recipe.key();
    if (one.store().find(key, Entry.class).isPresent()) {
      return REUSED;
    }
    String why = one.store().because("", recipe);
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
    return why;
  }

  static MetricSums of(StoredSubjects run) {
    return run.keys().stream()
        .map(
            key ->
                new MetricSums(
                    run.store().get(recipe(key).key(), Entry.class).maps.stream()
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
