package crosstalk.synthetic;

import crosstalk.forward.Forward;
import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Recordings with a known truth: pairs of dipoles that share a rhythm near 10 Hz, one a quarter
 * cycle behind the other, in noise with the head's own covariance.
 *
 * @param pairs the two sources of each; a source alone has its own rhythm and no partner
 */
public record PlantedNetwork(List<int[]> pairs) {
  /** In A·m. */
  private static final double MOMENT = 1.5e-8;

  private static final double HERTZ = 10;

  /** The radians by which a rhythm's phase wanders in a second. */
  static final double WANDER = 3;

  /**
   * Among the sixth of a parcel's sources that lie nearest its centre, the one that MEG sees best.
   */
  public static int central(Forward forward, int[] sources) {
    Points normals = forward.layout().normals();
    int[] meg = forward.layout().sensors().rows(channel -> channel.kind() == Channel.MEG);
    ToDoubleFunction<Integer> power =
        source -> field(forward, meg, normals, source).columnGram().trace();
    return fromCentre(forward, sources)
        .limit(1 + sources.length / 6)
        .max(Comparator.comparingDouble(power))
        .orElseThrow();
  }

  /** A parcel's sources, beginning with the nearest to its centre. */
  static Stream<Integer> fromCentre(Forward forward, int[] sources) {
    Points positions = forward.layout().positions();
    Vector3D centre = positions.pick(sources).mean();
    return Arrays.stream(sources)
        .boxed()
        .sorted(Comparator.comparingDouble(source -> positions.get(source).distance(centre)));
  }

  public Recording record(Forward forward, Covariance noise, double rate, int samples, long seed) {
    Random random = new Random(seed);
    int[] rows = IntStream.range(0, forward.gain().rows()).toArray();
    Matrix values = noise.values();
    double[] scales =
        IntStream.range(0, rows.length).mapToDouble(i -> Math.sqrt(values.get(i, i))).toArray();
    Matrix correlations =
        Matrix.of(rows.length, rows.length, (i, j) -> values.get(i, j) / (scales[i] * scales[j]));
    Matrix root = Eigen.of(correlations).scaledVectors(value -> Math.sqrt(Math.abs(value)));
    Matrix white = Matrix.of(rows.length, samples, (i, t) -> random.nextGaussian());
    Matrix data = root.scaleRows(i -> scales[i]).times(white);
    Points normals = forward.layout().normals();
    for (int[] pair : pairs) {
      double[] phases = new double[samples];
      for (int t = 1; t < samples; t++) {
        phases[t] =
            phases[t - 1]
                + 2 * Math.PI * HERTZ / rate
                + WANDER / Math.sqrt(rate) * random.nextGaussian();
      }
      for (int end = 0; end < pair.length; end++) {
        double lag = end * Math.PI / 2;
        Matrix rhythm = Matrix.of(1, samples, (i, t) -> Math.sin(phases[t] - lag));
        data.add(MOMENT, field(forward, rows, normals, pair[end]).times(rhythm));
      }
    }
    return recording(forward.layout().sensors(), noise.projections(), rate, data);
  }

  static Recording recording(
      SensorArray sensors, List<Projection> projections, double rate, Matrix data) {
    return new Recording(
        "planted",
        sensors,
        projections,
        rate,
        data.columns(),
        0,
        List.of(),
        (channels, span) -> data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
  }

  static Matrix field(Forward forward, int[] rows, Points normals, int source) {
    return forward
        .gain(rows, new Span(source, source + 1))
        .times(new Matrix(3, 1, normals.get(source).toArray()));
  }
}
