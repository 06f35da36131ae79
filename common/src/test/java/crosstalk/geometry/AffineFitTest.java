package crosstalk.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class AffineFitTest {
  @Test
  void aStretchedCopyLeavesOnlyItsNoise() {
    SplittableRandom random = new SplittableRandom(1);
    Points millimetres = new Points(random.doubles(30_000, -70, 70).toArray());
    Points metres =
        millimetres.map(
            at ->
                new Vector3D(0.9 * at.getY() + 5, 0.1 * at.getZ() - at.getX(), 1.1 * at.getZ())
                    .scalarMultiply(1e-3));
    Points noisy = metres.map(at -> at.add(0.004 * random.nextGaussian(), Vector3D.PLUS_K));

    assertThat(AffineFit.residual(millimetres, metres)).isCloseTo(0, within(1e-7));
    assertThat(AffineFit.residual(millimetres, noisy)).isCloseTo(0.004, within(1e-4));
  }
}
