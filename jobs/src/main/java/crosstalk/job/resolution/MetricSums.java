package crosstalk.job.resolution;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.resolution.MetricMaps;
import crosstalk.resolution.ResolutionFunction;
import crosstalk.resolution.SubjectResolution;
import crosstalk.run.inversion.StoredSubjects;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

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
    one.forEach(subject -> one.store().put(key, measure(subject)));
    return why;
  }

  private static Entry measure(SubjectResolution subject) {
    List<float[]> maps = new ArrayList<>();
    for (ResolutionFunction function : ResolutionFunction.values()) {
      for (double[] map : MetricMaps.of(subject.resolution(), subject.positions(), function)) {
        maps.add(subject.registration().morph().apply(map));
      }
    }
    return new Entry(maps);
  }

  static MetricSums of(StoredSubjects run) {
    return run.keys().stream()
        .map(key -> run.store().get(recipe(key).key(), Entry.class).maps)
        .map(
            maps -> new MetricSums(maps.stream().map(MetricSums::widened).toArray(double[][]::new)))
        .reduce(MetricSums::add)
        .orElseThrow();
  }

  /** In place. */
  MetricSums add(MetricSums other) {
    Arrays.setAll(maps, m -> MathArrays.ebeAdd(maps[m], other.maps[m]));
    return this;
  }

  float[] mean(Metric metric, int subjects) {
    double[] sum = maps[Metric.ALL.indexOf(metric)];
    return new Matrix(sum.length, 1, sum).scaleColumns(j -> 1.0 / subjects).toFloats().data();
  }

  static double[] widened(float[] map) {
    return new FloatMatrix(map.length, 1, map).toDoubles().data();
  }
}
