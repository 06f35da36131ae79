package crosstalk.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.Tissue;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Cores;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Compensation;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each head model against physics, or against a closed form that shares no code with it. */
class HeadModelsTest {
  private static final Vector3D CENTRE = new Vector3D(0.003, -0.004, 0.04);
  private static final SphereModel SPHERE =
      new SphereModel(CENTRE, new double[] {0.08, 0.085, 0.092}, new double[] {0.3, 0.006, 0.3});
  private static final Points DIRECTIONS = Icosphere.of(1).points();
  private static final Points SOURCES =
      Icosphere.fromOctahedron(1)
          .points()
          .map(d -> CENTRE.add(0.05, d).add(new Vector3D(0.004, 0.002, 0)));
  private static final Points NONE = new Points(new double[0]);

  /** Tilted from the radius, so that volume currents count. */
  private static Channel coil(int index, int kind, int type) {
    Vector3D z = DIRECTIONS.get(index).add(0.5, DIRECTIONS.get(index).orthogonal()).normalize();
    Vector3D x = z.orthogonal();
    return new Channel(
        "M" + index,
        kind,
        type,
        Channel.TESLA,
        Points.of(List.of(CENTRE.add(0.12, DIRECTIONS.get(index)), x, z.crossProduct(x), z)).xyz());
  }

  private static SensorModel sensorModel(
      List<Channel> channels, Optional<Compensation> compensation) {
    return new SensorModel(
        new Measurement(
            new SensorArray(channels, List.of(), Transform.identity(Frame.DEVICE, Frame.HEAD)),
            true,
            Digitisation.NONE,
            compensation),
        CoilTypes.BUILT_IN);
  }

  private static SensorModel helmet(int type) {
    return sensorModel(
        IntStream.range(0, DIRECTIONS.size()).mapToObj(i -> coil(i, Channel.MEG, type)).toList(),
        Optional.empty());
  }

  private static SensorModel cap() {
    return sensorModel(
        IntStream.range(0, DIRECTIONS.size())
            .mapToObj(i -> Channel.electrode("E" + i, CENTRE.add(0.092, DIRECTIONS.get(i))))
            .toList(),
        Optional.empty());
  }

  private static BemModel bem(List<Boundary> layers) {
    return new BemModel(layers, BemSolution.of(layers));
  }

  private static BemModel shells(SphereModel sphere, int grade) {
    return bem(
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    new Boundary(
                        List.of(Tissue.values()).get(i),
                        new Sphere(CENTRE, sphere.radii()[2 - i]).mesh(grade),
                        sphere.conductivities()[2 - i]))
            .toList());
  }

  private static double error(Matrix actual, Matrix expected) {
    return Math.sqrt(actual.minus(expected).rowGram().trace() / expected.rowGram().trace());
  }

  private static double error(SensorModel sensors, HeadModel actual, HeadModel expected) {
    return error(sensors.in(actual).at(SOURCES), sensors.in(expected).at(SOURCES));
  }

  @Test
  void iteratingGivesTheFactoredSolutionOnAnyNumberOfCores() {
    List<Boundary> eggs =
        shells(SPHERE, 2).layers().stream()
            .map(layer -> layer.with(layer.mesh().map(p -> p.add(0.1 * p.getY(), Vector3D.PLUS_J))))
            .toList();
    for (List<Boundary> layers : List.of(eggs, eggs.subList(2, 3))) {
      SensorModel sensors = layers.size() == 3 ? cap() : helmet(3024);
      BemModel one = new BemModel(layers, new IterativeBem(layers, Cores.ONE));
      BemModel three = new BemModel(layers, new IterativeBem(layers, new Cores(3)));
      assertThat(error(sensors, one, bem(layers))).isLessThan(1e-7);
      assertThat(error(sensors, one, three)).isZero();
    }
  }

  @Test
  void aRadialDipoleIsSilentInMeg() {
    LeadField field = helmet(3024).in(SPHERE);
    Points radial = SOURCES.map(p -> p.subtract(CENTRE)).unit();
    assertThat(field.ofDipoles(SOURCES, radial).rowGram().trace())
        .isLessThan(
            1e-24 * field.ofDipoles(SOURCES, radial.map(Vector3D::orthogonal)).rowGram().trace());
  }

  @Test
  void volumeCurrentsInASphereAddNoRadialField() {
    Points sites = DIRECTIONS.map(d -> CENTRE.add(0.11, d));
    Coils coils =
        new Coils(
            IntStream.range(0, sites.size())
                .mapToObj(i -> new Coil(List.of(new Coil.Sample(sites.get(i), DIRECTIONS.get(i)))))
                .toList(),
            sites);
    Matrix expected =
        Matrix.of(
            sites.size(),
            3 * SOURCES.size(),
            (i, j) -> {
              Vector3D gap = sites.get(i).subtract(SOURCES.get(j / 3));
              return 1e-7
                  * gap.crossProduct(DIRECTIONS.get(i)).toArray()[j % 3]
                  / Math.pow(gap.getNorm(), 3);
            });
    assertThat(error(SPHERE.seenBy(coils, NONE).at(SOURCES), expected)).isLessThan(1e-12);
  }

  /** Frank (1952): on a uniform sphere, V = q·(2 d/d³ + (r d + d r)/(r d (r d + r·d))) / 4πσ. */
  @Test
  void equalShellsGiveTheClosedFormOfOneSphere() {
    Matrix expected =
        Matrix.of(
            DIRECTIONS.size(),
            3 * SOURCES.size(),
            (i, j) -> {
              Vector3D at = DIRECTIONS.get(i).scalarMultiply(0.092);
              Vector3D gap = CENTRE.add(at).subtract(SOURCES.get(j / 3));
              double d = gap.getNorm();
              double f = 0.092 * d * (0.092 * d + at.dotProduct(gap));
              return new Vector3D(2 / (d * d * d) + 0.092 / f, gap, d / f, at).toArray()[j % 3]
                  / (4 * Math.PI * 0.3);
            });
    assertThat(
            error(
                cap()
                    .in(new SphereModel(CENTRE, SPHERE.radii(), new double[] {0.3, 0.3, 0.3}))
                    .at(SOURCES),
                expected))
        .isLessThan(1e-7);
  }

  @Test
  void onASphereTheShellAndTheOverlappingSpheresAreTheSphere() {
    assertThat(error(helmet(3012), new SingleShell(SPHERE.brain().mesh(3)), SPHERE))
        .isLessThan(1e-9);
    assertThat(error(helmet(3012), new OverlappingSpheres(SPHERE.brain().mesh(3)), SPHERE))
        .isLessThan(1e-7);
  }

  @Test
  void onAnEggTheShellAndTheOverlappingSpheresComeNearerToTheBemThanOneSphere() {
    Mesh egg =
        Icosphere.of(3)
            .map(
                d ->
                    CENTRE.add(
                        new Vector3D(
                            0.068 * d.getX() * (1 - 0.1 * d.getY()),
                            0.09 * d.getY(),
                            0.074 * d.getZ())));
    BemModel bem = bem(List.of(new Boundary(Tissue.INNER_SKULL, egg, 0.3)));
    double single =
        error(
            helmet(3024),
            new SphereModel(
                Sphere.fit(egg.points()).centre(), SPHERE.radii(), SPHERE.conductivities()),
            bem);
    assertThat(error(helmet(3024), new SingleShell(egg), bem))
        .isLessThan(0.01)
        .isLessThan(single / 10);
    assertThat(error(helmet(3024), new OverlappingSpheres(egg), bem)).isLessThan(single);
  }

  /**
   * Halving the edges should quarter the error. It is largest for EEG behind a thin insulating
   * skull: 17%, 6.5% and 1.9% with 320, 1,280 and 5,120 triangles. The second skull conducts too
   * well for the isolated-skull approach.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.006, 0.1})
  void onNestedSpheresTheBemConvergesToTheSeries(double skull) {
    SphereModel sphere = new SphereModel(CENTRE, SPHERE.radii(), new double[] {0.3, skull, 0.4});
    BemModel coarse = shells(sphere, 2);
    BemModel fine = shells(sphere, 3);
    for (SensorModel sensors : List.of(cap(), helmet(5001))) {
      assertThat(error(sensors, fine, sphere))
          .isLessThan(error(sensors, coarse, sphere) / 2.5)
          .isLessThan(0.07);
    }
  }

  @Property(tries = 20, seed = "1")
  void solidAnglesAddUpAndWeighEachCornerAsQuadratureDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Mesh mesh = Icosphere.of(0).map(p -> p.scalarMultiply(1 + 0.2 * random.nextDouble()));
    Vector3D eye =
        new Vector3D(random.nextDouble(), random.nextDouble(), random.nextDouble())
            .scalarMultiply(0.2);
    double[] expected = new double[mesh.vertexCount()];
    int steps = 60;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int cell = 0; cell < steps * steps; cell++) {
        int row = cell / steps;
        double u = (row + 0.5) / steps;
        double v = (cell % steps + 0.5) / steps * (1 - u);
        double[] weights = {1 - u - v, u, v};
        Vector3D ray =
            new Vector3D(weights[0], mesh.corner(t, 0), u, mesh.corner(t, 1), v, mesh.corner(t, 2))
                .subtract(eye);
        for (int k = 0; k < 3; k++) {
          expected[mesh.triangles()[3 * t + k]] +=
              weights[k]
                  * 2
                  * (1 - u)
                  / (steps * steps)
                  * mesh.area(t).dotProduct(ray)
                  / Math.pow(ray.getNorm(), 3);
        }
      }
    }
    Function<Vector3D, double[]> angles =
        point -> new SolidAngles(mesh).from(Points.of(List.of(point))).data();
    assertThat(angles.apply(eye)).containsExactly(expected, within(1e-3));
    assertThat(Arrays.stream(angles.apply(eye)).sum()).isCloseTo(4 * Math.PI, within(1e-10));
    assertThat(Arrays.stream(angles.apply(eye.add(30, Vector3D.PLUS_I))).sum())
        .isCloseTo(0, within(1e-10));
  }

  /** In the field B = (0, 0, 1 + x + z), which each coil's rule integrates exactly. */
  @ParameterizedTest
  @CsvSource({
    "2000, 1",
    "3024, 1.0003",
    "4001, 1",
    "8002, 1",
    "8101, 1",
    "8201, 1",
    "3012, 1",
    "5001, -0.05",
    "6001, -0.05",
    "5004, 0.0786"
  })
  void coilsMeasureTheFieldOrItsGradient(int type, double expected) {
    Coil coil = CoilTypes.BUILT_IN.of(coil(0, Channel.MEG, type));
    assertThat(
            coil.samples().stream()
                .mapToDouble(s -> s.direction().getZ() * (1 + s.point().getX() + s.point().getZ()))
                .sum())
        .isCloseTo(expected, withinPercentage(0.01));
  }

  @Test
  void compensationSubtractsTheReferencesByName() {
    int compensated = 3 << 16 | 5001;
    List<Channel> channels =
        List.of(
            coil(2, Channel.REFERENCE, 5002),
            coil(0, Channel.MEG, compensated),
            coil(1, Channel.MEG, compensated));
    Optional<Compensation> weights =
        Optional.of(
            new Compensation(
                List.of("M1", "M0"), List.of("M2"), new Matrix(2, 1, new double[] {0.5, -2})));
    Matrix plain = helmet(5001).in(SPHERE).at(SOURCES);
    Matrix references = helmet(5002).in(SPHERE).at(SOURCES);
    Matrix expected =
        Matrix.of(
            2,
            plain.columns(),
            (i, j) -> plain.get(i, j) - (i == 0 ? -2 : 0.5) * references.get(2, j));
    assertThat(error(sensorModel(channels, weights).in(SPHERE).at(SOURCES), expected))
        .isLessThan(1e-12);
    assertThatThrownBy(() -> sensorModel(channels.subList(1, 3), weights))
        .hasMessageContaining("grade 3, but lacks the reference sensors 'M2'");
    assertThatThrownBy(() -> sensorModel(channels, Optional.empty()))
        .hasMessageContaining("lacks the weights");
  }
}
