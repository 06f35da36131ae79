package crosstalk.synthetic;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Tissue;
import crosstalk.forward.CoilTypes;
import crosstalk.forward.Forward;
import crosstalk.forward.SensorModel;
import crosstalk.forward.SphereModel;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.Projection;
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
 * One generated subject: its registered spheres and white surfaces, in millimetres, and its forward
 * solution.
 */
public record SyntheticHead(
    Both<Mesh> spheres,
    Both<Mesh> white,
    List<Boundary> layers,
    Forward forward,
    Covariance noise) {
  private static final Vector3D CENTRE = new Vector3D(0, 0, 0.04);
  private static final double[] RADII = {0.085, 0.089, 0.095};
  private static final double[] CONDUCTIVITIES = {0.3, 0.006, 0.3};

  /** Sources nearer than this to the skull are dropped, in metres. */
  private static final double CLEARANCE = 0.003;

  private static final int SAMPLES = 2000;
  private static final int NOISE_DIPOLES = 800;

  static SyntheticHead make(SyntheticCohort.Size size, FoldedCortex family, Random random) {
    Mesh sphere = Icosphere.of(size.meshGrade());
    double scale = 0.95 + 0.06 * random.nextDouble();
    Mesh registered = sphere.map(slightTurn(random, 0.03)::applyTo);
    Both<Mesh> white =
        Both.of(
            side -> {
              FoldedCortex cortex = family.relative(random);
              return onSide(registered.map(at -> cortex.white(at).scalarMultiply(scale)), side);
            });
    double[] radii = Arrays.stream(RADII).map(radius -> radius * scale).toArray();
    Mesh sources = Icosphere.of(size.sourceGrade());
    int[] patches = new KdTree(sources.points()).nearest(sphere.points());
    Both<SourceSpace> spaces =
        Both.of(
            side -> {
              Mesh metres = white.get(side).map(point -> point.scalarMultiply(1e-3));
              int[] inside =
                  IntStream.range(0, sources.vertexCount())
                      .filter(v -> metres.points().get(v).getNorm() < radii[0] - CLEARANCE)
                      .toArray();
              int[] triangles = onSide(sources, side).triangles();
              return new SourceSpace(
                  SourceSpace.Kind.SURFACE, metres, metres.normals(), inside, triangles, patches);
            });
    List<Channel> channels = new ArrayList<>(Helmet.coils(size.megSites()));
    channels.addAll(Helmet.electrodes(size.electrodes(), CENTRE, radii[2]));
    Rotation tilt = slightTurn(random, 0.05);
    Vector3D shift = CENTRE.add(0.002, FoldedCortex.gaussian(random));
    Transform pose = Transform.rigid(Frame.DEVICE, Frame.HEAD, tilt, shift);
    SensorArray sensors =
        new SensorArray(
            channels, List.of(channels.get(random.nextInt(channels.size())).name()), pose);
    SensorModel sensorModel =
        new SensorModel(
            new Measurement(sensors, true, Digitisation.NONE, Optional.empty()),
            CoilTypes.BUILT_IN);
    Forward forward =
        sensorModel.solve(
            new SphereModel(CENTRE, radii, CONDUCTIVITIES),
            List.of(spaces.left(), spaces.right()),
            Transform.rigid(Frame.MRI, Frame.HEAD, slightTurn(random, 0.05), CENTRE));
    return new SyntheticHead(
        Both.of(side -> onSide(inMillimetres(registered), side)),
        white,
        layers(scale),
        forward,
        noise(forward, random));
  }

  /** The spheres of a head of this size as BEM surfaces, in MRI coordinates. */
  static List<Boundary> layers(double scale) {
    List<Boundary> layers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Mesh mesh = new Sphere(Vector3D.ZERO, scale * RADII[2 - i]).mesh(3);
      layers.add(new Boundary(List.of(Tissue.values()).get(i), mesh, CONDUCTIVITIES[2 - i]));
    }
    return layers;
  }

  /** In MRI coordinates, on the scalp of these layers. */
  static Fiducials fiducials(List<Boundary> layers) {
    double radius = layers.get(0).mesh().points().get(0).getNorm();
    double low = -Math.asin(CENTRE.getZ() / RADII[2]);
    return new Fiducials(
            new Vector3D(Math.PI, low), new Vector3D(Math.PI / 2, low), new Vector3D(0, low))
        .map(direction -> direction.scalarMultiply(radius));
  }

  /** The sensors, with the fiducials and the electrodes digitised. */
  public Measurement measurement() {
    SensorArray sensors = forward.layout().sensors();
    Points electrodes = Channel.positions(sensors.ofKind(Channel.EEG));
    Fiducials fiducials = fiducials(layers).map(forward.layout().mriToHead()::apply);
    Points none = Points.of(List.of());
    Digitisation points = new Digitisation(Optional.of(fiducials), none, electrodes, none);
    return new Measurement(sensors, true, points, Optional.empty());
  }

  /** A left hemisphere's mesh, or its mirror image for the right. */
  static Mesh onSide(Mesh left, Hemisphere side) {
    if (side == Hemisphere.LEFT) {
      return left;
    }
    return left.map(p -> new Vector3D(-p.getX(), p.getY(), p.getZ())).flipped();
  }

  /** FreeSurfer's spheres have a radius of 100. */
  static Mesh inMillimetres(Mesh unitSphere) {
    return unitSphere.map(point -> point.scalarMultiply(100));
  }

  private static Rotation slightTurn(Random random, double radians) {
    return new Rotation(FoldedCortex.gaussian(random), radians, RotationConvention.VECTOR_OPERATOR);
  }

  /** Estimated from samples of sensor noise and of background dipoles of 1 nA·m, re-referenced. */
  private static Covariance noise(Forward forward, Random random) {
    SensorArray sensors = forward.layout().sensors();
    List<Channel> channels = sensors.channels();
    int[] dipoles = random.ints(NOISE_DIPOLES, 0, forward.gain().columns()).toArray();
    Matrix fields = forward.gain().pickColumns(dipoles).toDoubles();
    Matrix brain =
        fields.times(Matrix.of(NOISE_DIPOLES, SAMPLES, (i, j) -> 1e-9 * random.nextGaussian()));
    double[] deviations = channels.stream().mapToDouble(SyntheticHead::sensorNoise).toArray();
    List<String> electrodes =
        sensors.ofKind(Channel.EEG).stream()
            .map(Channel::name)
            .filter(name -> !sensors.bads().contains(name))
            .toList();
    List<Projection> reference =
        electrodes.isEmpty() ? List.of() : List.of(Projection.averageReference(electrodes));
    Matrix samples =
        Matrix.of(channels.size(), SAMPLES, (i, j) -> deviations[i] * random.nextGaussian());
    samples.add(1, brain);
    Matrix referenced = Projection.projector(reference, sensors.names()).times(samples);
    Matrix values = referenced.rowGram().scaleColumns(j -> 1.0 / SAMPLES);
    return new Covariance(sensors.names(), values, sensors.bads(), reference, SAMPLES);
  }

  private static double sensorNoise(Channel channel) {
    return switch (channel.type().orElseThrow()) {
      case GRAD -> 2e-12;
      case MAG -> 6e-14;
      case EEG -> 8e-7;
    };
  }
}
