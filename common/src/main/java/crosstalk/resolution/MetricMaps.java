package crosstalk.resolution;

import crosstalk.geometry.Points;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

/** Computes the resolution metrics of every source, a block of functions at a time. */
public final class MetricMaps {
  private static final int BLOCK = 128;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final float[] functions;

  private MetricMaps(Points positions) {
    x = MathArrays.scale(100, positions.coordinates(0));
    y = MathArrays.scale(100, positions.coordinates(1));
    z = MathArrays.scale(100, positions.coordinates(2));
    functions = new float[BLOCK * positions.size()];
  }

  /** One map over the sources for each metric, in the order of {@link ResolutionMetric}. */
  public static List<double[]> of(
      Resolution resolution, Points positions, ResolutionFunction function) {
    boolean rows = function == ResolutionFunction.CTF;
    FloatMatrix own = rows ? resolution.left() : resolution.right();
    FloatMatrix all = rows ? resolution.right() : resolution.left();
    MetricMaps maps = new MetricMaps(positions);
    int count = positions.size();
    ResolutionMetric[] metrics = ResolutionMetric.values();
    double[][] byMetric = new double[metrics.length][count];
    for (Span span : Span.cut(count, BLOCK)) {
      all.transposeTimes(own.columnRange(span.from(), span.to()), maps.functions);
      for (int s = 0; s < span.length(); s++) {
        double[] measured = maps.measure(span.from() + s, s * count);
        for (int m = 0; m < metrics.length; m++) {
          byMetric[m][span.from() + s] = measured[m];
        }
      }
    }
    Arrays.setAll(byMetric, m -> metrics[m].unit().isEmpty() ? relative(byMetric[m]) : byMetric[m]);
    return List.of(byMetric);
  }

  private double[] measure(int source, int start) {
    double sum = 0;
    double squares = 0;
    double spread = 0;
    double towardsX = 0;
    double towardsY = 0;
    double towardsZ = 0;
    double peak = 0;
    int peakAt = source;
    for (int j = 0; j < x.length; j++) {
      double size = Math.abs(functions[start + j]);
      double dx = x[j] - x[source];
      double dy = y[j] - y[source];
      double dz = z[j] - z[source];
      sum += size;
      squares += size * size;
      spread += size * size * (dx * dx + dy * dy + dz * dz);
      towardsX += size * dx;
      towardsY += size * dy;
      towardsZ += size * dz;
      if (size > peak) {
        peak = size;
        peakAt = j;
      }
    }
    if (peak == 0) { // a source that no sensor sees
      return new double[ResolutionMetric.values().length];
    }
    double reach = 0;
    float half = (float) (peak / 2);
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(functions[start + j]) > half) {
        reach = Math.max(reach, squaredDistance(source, j));
      }
    }
    return new double[] {
      Math.sqrt(squaredDistance(source, peakAt)),
      new Vector3D(towardsX, towardsY, towardsZ).getNorm() / sum,
      Math.sqrt(spread / squares),
      Math.sqrt(reach),
      peak,
      sum
    };
  }

  private double squaredDistance(int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b])
        + (y[a] - y[b]) * (y[a] - y[b])
        + (z[a] - z[b]) * (z[a] - z[b]);
  }

  private static double[] relative(double[] amplitudes) {
    double largest = Arrays.stream(amplitudes).max().orElseThrow();
    return Arrays.stream(amplitudes).map(amplitude -> amplitude / largest).toArray();
  }
}
