package crosstalk.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Caps whose names tell nothing, in every frame. */
class CapShapeTest {
  /** Longer than wide by a ninth and narrower in front, as the measured heads are. */
  private static Vector3D head(Vector3D u) {
    double radius = 1 + 0.055 * (u.getY() * u.getY() - u.getX() * u.getX());
    return u.scalarMultiply(0.095 * (radius - 0.08 * u.getY() * u.getX() * u.getX()));
  }

  private static List<Channel> measured(int count, double noise, long seed) {
    Random random = new Random(seed);
    return named(
        Points.of(
            count,
            i ->
                head(new Vector3D(2.39996 * i, Math.asin(1 - 1.35 * (i + 0.5) / count)))
                    .add(
                        noise,
                        new Vector3D(
                            random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))));
  }

  /** Four rings of twelve, and so many more below them at the back. */
  private static List<Channel> scheme(int atTheBack) {
    return named(
        Points.of(
            48 + atTheBack,
            i ->
                new Vector3D(
                        Math.toRadians(-150 + 30 * (i % 12)), Math.toRadians(68 - 23 * (i / 12)))
                    .scalarMultiply(0.085)));
  }

  private static List<Channel> named(Points points) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> Channel.electrode("EEG" + i, points.get(i)))
        .toList();
  }

  private static CapShape shape(List<Channel> cap, UnaryOperator<Vector3D> change) {
    return CapShape.of(cap.stream().map(c -> c.moved(change)).toList()).orElseThrow();
  }

  private static Rotation quarters(int x, int y, int z) {
    return new Rotation(
        RotationOrder.XYZ,
        RotationConvention.VECTOR_OPERATOR,
        x * Math.PI / 2,
        y * Math.PI / 2,
        z * Math.PI / 2);
  }

  /** In degrees, after the correction. */
  private static double error(List<Channel> cap, Rotation turn, boolean stated) {
    Transform back =
        shape(cap, p -> turn.applyTo(p).add(new Vector3D(0.01, -0.2, 0.05)))
            .correction(stated)
            .map(Cap.Correction::change)
            .orElse(Transform.identity(Frame.HEAD, Frame.HEAD));
    assertThat(back.isRigid()).isTrue();
    return Math.toDegrees(
        Math.max(
            Vector3D.angle(back.turn(turn.applyTo(Vector3D.PLUS_J)), Vector3D.PLUS_J),
            Vector3D.angle(back.turn(turn.applyTo(Vector3D.PLUS_K)), Vector3D.PLUS_K)));
  }

  @Test
  void everyTurnOfTheAxesIsUndoneWhateverTheFileStates() {
    for (List<Channel> cap : List.of(measured(128, 0.0005, 1), scheme(5))) {
      for (int i = 0; i < 64; i++) {
        assertThat(error(cap, quarters(i % 4, i / 4 % 4, i / 16), i % 3 == 0))
            .as("turn %d", i)
            .isLessThan(3);
      }
    }
  }

  @Test
  void anUprightCapIsNeverTurnedByNoiseAndOneThatFacesBackIsNeverTakenForIt() {
    int backwards = 0;
    for (int seed = 0; seed < 100; seed++) {
      List<Channel> cap = measured(64, 0.0015, seed);
      assertThat(shape(cap, p -> p).correction(true)).isEmpty();
      shape(cap, p -> p).requireUpright();
      assertThat(error(cap, quarters(0, 0, 3), false)).isLessThan(1);
      try {
        backwards += error(cap, quarters(0, 0, 2), false) > 20 ? 1 : 0;
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("where the nose is");
      }
    }
    assertThat(backwards).isZero();
  }

  @Test
  void aCapWithoutAFrontFollowsItsStatedAxesOrIsRefused() {
    assertThat(shape(scheme(0), p -> p).correction(true)).isEmpty();
    assertThatThrownBy(() -> shape(scheme(0), p -> p).correction(false))
        .hasMessageContaining("no stated axes");
    assertThat(CapShape.of(measured(400, 0, 0).subList(0, 60))).as("a patch").isEmpty();
  }

  @Test
  void aCapThatContradictsItsFiducialsIsRefused() {
    List<Channel> cap = measured(64, 0.001, 0);
    assertThatThrownBy(shape(cap, quarters(0, 0, 1)::applyTo)::requireUpright)
        .hasMessageContaining("turned against its nasion");
    assertThatThrownBy(shape(cap, quarters(0, 2, 0)::applyTo)::requireUpright)
        .hasMessageContaining("upside down");
  }
}
