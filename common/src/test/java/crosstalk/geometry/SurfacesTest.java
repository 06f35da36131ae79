package crosstalk.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.VolumeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class SurfacesTest {
  private static final Mesh BALL = Icosphere.of(2);

  /** A lattice puts many points exactly under edges and vertices. */
  @Test
  void anOctahedronHoldsWhatItsInequalitySays() {
    Solid solid = new Solid(Icosphere.fromOctahedron(0));
    new VolumeGrid(new int[] {11, 11, 11}, new Vector3D(-1.25, -1.25, -1.2), 0.25)
        .sources().positions().stream()
            .forEach(p -> assertThat(solid.contains(p)).as("%s", p).isEqualTo(p.getNorm1() < 1));
  }

  @Test
  void flawsAreNamed() {
    int[] corners = BALL.triangles().clone();
    assertThat(Solid.flaw(BALL)).isEmpty();
    assertThat(Solid.flaw(new Mesh(BALL.points(), Arrays.copyOfRange(corners, 3, corners.length))))
        .hasValue("is open, with 3 edges around a hole");
    assertThat(Solid.flaw(new Mesh(BALL.points().followedBy(BALL.points()), corners)).orElseThrow())
        .contains("no triangle");
    corners[0] = corners[1];
    corners[1] = BALL.triangles()[0];
    assertThat(Solid.flaw(new Mesh(BALL.points(), corners)).orElseThrow())
        .contains("face the other way");
    assertThat(Solid.outwards(BALL.flipped()).triangles()).isEqualTo(BALL.triangles());
  }

  @Test
  void onlyCrossingSurfacesCross() {
    Solid solid = new Solid(BALL);
    assertThat(solid.crossings(BALL)).isZero();
    assertThat(solid.crossings(BALL.map(p -> p.scalarMultiply(0.9)))).isZero();
    assertThat(solid.crossings(BALL.map(p -> p.add(new Vector3D(0.3, 0.1, 0.2))))).isPositive();
  }

  @Property(tries = 30, seed = "1")
  void theNearestPlaceIsAsNearAsAnyOfManySamples(@ForAll long seed) {
    Random random = new Random(seed);
    Mesh mesh = Icosphere.of(1).map(p -> p.scalarMultiply(1 + 0.4 * random.nextDouble()));
    Vector3D point =
        new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    double sampled = Double.POSITIVE_INFINITY;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int i = 0; i <= 40; i++) {
        for (int j = 0; i + j <= 40; j++) {
          sampled =
              Math.min(
                  sampled,
                  point.distance(
                      new Vector3D(
                          i / 40.0,
                          mesh.corner(t, 0),
                          j / 40.0,
                          mesh.corner(t, 1),
                          1 - (i + j) / 40.0,
                          mesh.corner(t, 2))));
        }
      }
    }
    Foot foot = new SurfaceProjector(mesh).nearest(point);
    assertThat(foot.distance())
        .isBetween(sampled - 0.02, sampled + 1e-12)
        .isCloseTo(foot.point().distance(point), within(1e-12));
  }

  @Test
  void aShuffledIcosphereCoarsensToTheGradeBelow() {
    Mesh fine = Icosphere.of(3);
    List<Integer> order = new ArrayList<>(IntStream.range(0, fine.vertexCount()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    Mesh shuffled =
        new Mesh(
            Points.of(order.size(), i -> fine.points().get(order.get(i))),
            Arrays.stream(fine.triangles()).map(order::indexOf).toArray());
    Mesh coarse = Icosphere.coarser(shuffled).orElseThrow();
    assertThat(coarse.points().stream())
        .containsExactlyInAnyOrderElementsOf(BALL.points().stream().toList());
    assertThat(Solid.flaw(coarse)).isEmpty();
    assertThat(Solid.outwards(coarse)).isSameAs(coarse);
    assertThat(Icosphere.coarser(Icosphere.fromOctahedron(3))).isEmpty();
  }

  @Test
  void aCapOfPointsGivesItsSphere() {
    Vector3D centre = new Vector3D(0.01, -0.02, 0.04);
    Sphere ball =
        Sphere.fit(
            Points.of(
                BALL.points().stream()
                    .filter(p -> p.getZ() > 0.3)
                    .map(p -> centre.add(0.09, p))
                    .toList()));
    assertThat(ball.centre().distance(centre)).isLessThan(1e-9);
    assertThat(ball.radius()).isCloseTo(0.09, within(1e-9));
  }
}
