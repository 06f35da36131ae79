package crosstalk.simulation.science;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.anatomy.SourceSpace;
import crosstalk.forward.CoilTypes;
import crosstalk.forward.Forward;
import crosstalk.forward.SensorModel;
import crosstalk.forward.SphereModel;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A small head for tests: scattered sources under 48 MEG channels and 16 electrodes, with coloured
 * noise.
 */
public record SphereHead(Forward forward, Covariance noise) {
  public static final int SOURCES = 150;
  static final int MEG = 48;
  static final int CHANNELS = 64;

  public static SphereHead make(long seed) {
    Random random = new Random(seed);
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < CHANNELS; i++) {
      Vector3D z = direction(random);
      Vector3D x = z.orthogonal();
      double[] location =
          Points.of(
                  4, List.of(z.scalarMultiply(i < MEG ? 0.11 : 0.09), x, z.crossProduct(x), z)::get)
              .xyz();
      channels.add(
          i >= MEG
              ? Channel.electrode("EEG " + i, z.scalarMultiply(0.09))
              : new Channel(
                  "MEG " + i,
                  Channel.MEG,
                  i % 3 == 0 ? 3024 : 3012,
                  i % 3 == 0 ? Channel.TESLA : Channel.TESLA_PER_METRE,
                  location));
    }
    Points points =
        Points.of(
            SOURCES, i -> direction(random).scalarMultiply(0.03 + 0.04 * random.nextDouble()));
    SourceSpace space =
        new SourceSpace(
            SourceSpace.Kind.DISCRETE,
            new Mesh(points, new int[0]),
            Points.of(SOURCES, i -> direction(random)),
            IntStream.range(0, SOURCES).toArray(),
            new int[0],
            new int[0]);
    SensorArray sensors =
        new SensorArray(channels, List.of(), Transform.identity(Frame.DEVICE, Frame.HEAD));
    SensorModel sensorModel =
        new SensorModel(
            new Measurement(sensors, true, Digitisation.NONE, Optional.empty()),
            CoilTypes.BUILT_IN);
    Forward forward =
        sensorModel.solve(
            new SphereModel(
                Vector3D.ZERO, new double[] {0.08, 0.085, 0.09}, new double[] {0.3, 0.006, 0.3}),
            List.of(space),
            Transform.rigid(
                Frame.MRI,
                Frame.HEAD,
                new Rotation(direction(random), 0.3, RotationConvention.VECTOR_OPERATOR),
                Vector3D.ZERO));
    Matrix samples =
        Matrix.of(CHANNELS, 200, (i, j) -> deviation(i) * random.nextGaussian() / Math.sqrt(200));
    return new SphereHead(
        forward, new Covariance(sensors.names(), samples.rowGram(), List.of(), List.of(), 200));
  }

  static double deviation(int channel) {
    return channel >= MEG ? 1e-6 : channel % 3 == 0 ? 1e-13 : 4e-12;
  }

  /** With MEG noise in so many dimensions, which mix gradiometers and magnetometers. */
  public SphereHead lowRank(int rank) {
    Random random = new Random(rank);
    Matrix basis = Svd.of(Matrix.of(MEG, rank, (i, j) -> random.nextGaussian())).u().rowGram();
    Matrix map =
        Matrix.of(
            CHANNELS,
            CHANNELS,
            (i, j) ->
                i < MEG && j < MEG
                    ? deviation(i) * basis.get(i, j) / deviation(j)
                    : i == j ? 1 : 0);
    Matrix values = map.times(noise.values()).timesTranspose(map);
    return new SphereHead(
        forward, new Covariance(noise.channels(), values, List.of(), List.of(), 200));
  }

  public ChannelChoice channels(InverseSettings settings) {
    return ChannelChoice.make(
        forward.layout().sensors(), "fwd.fif", noise, "cov.fif", settings.channels());
  }

  public Whitener whitener(InverseSettings settings) {
    return Whitener.make(channels(settings), settings, "cov.fif");
  }

  public InverseOperator inverse(InverseSettings settings) {
    return InverseOperator.make(forward, channels(settings), whitener(settings), settings);
  }

  public static void assertClose(Matrix actual, Matrix expected, double shareOfPeak) {
    double peak = Arrays.stream(expected.data()).map(Math::abs).max().orElseThrow();
    assertThat(peak).isPositive();
    assertThat(
            Arrays.stream(actual.minus(expected).data()).map(Math::abs).max().orElseThrow() / peak)
        .isLessThan(shareOfPeak);
  }

  private static Vector3D direction(Random random) {
    return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .normalize();
  }
}
