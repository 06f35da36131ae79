package crosstalk.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Icosphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class MorphTest {
  private static final Mesh SPHERE = Icosphere.of(3);

  private static Morph morph(int[] sources, Points targets) {
    return Morph.make(
        new Both<>(SPHERE, SPHERE),
        new Both<>(sources, sources),
        new Grid(new Both<>(targets, targets)));
  }

  @Property(tries = 10, seed = "1")
  void equalsSmoothingTheWholeMeshStepByStep(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int sparseness) {
    Random random = new Random(seed);
    int[] sources =
        IntStream.range(0, SPHERE.vertexCount())
            .filter(v -> v == 0 || random.nextInt(sparseness) == 0)
            .toArray();
    double[] map = random.doubles(2L * sources.length).toArray();
    double[] values = new double[SPHERE.vertexCount()];
    Arrays.fill(values, Double.NaN);
    IntStream.range(0, sources.length).forEach(i -> values[sources[i]] = map[sources.length + i]);
    IndexGroups around = SPHERE.neighbourhoods();
    do {
      double[] before = values.clone();
      Arrays.setAll(
          values,
          v ->
              Arrays.stream(around.of(v))
                  .mapToDouble(u -> before[u])
                  .filter(Double::isFinite)
                  .average()
                  .orElse(Double.NaN));
    } while (Arrays.stream(values).anyMatch(Double::isNaN));

    float[] morphed = morph(sources, SPHERE.points()).apply(map);
    IntStream.range(0, values.length)
        .forEach(
            v ->
                assertThat((double) morphed[values.length + v]).isCloseTo(values[v], within(1e-6)));
  }

  @Test
  void carriesASmoothFieldToATurnedGrid() {
    Points targets =
        Icosphere.of(2)
            .points()
            .map(
                new Rotation(new Vector3D(1, 2, 3), 0.4, RotationConvention.VECTOR_OPERATOR)
                    ::applyTo);
    int count = SPHERE.vertexCount();
    float[] morphed =
        morph(IntStream.range(0, count).toArray(), targets)
            .apply(
                IntStream.range(0, 2 * count)
                    .mapToDouble(v -> SPHERE.points().get(v % count).getZ())
                    .toArray());
    IntStream.range(0, targets.size())
        .forEach(
            v -> assertThat((double) morphed[v]).isCloseTo(targets.get(v).getZ(), within(0.02)));
  }

  @Test
  void manyMapsAtOnceEqualEachAlone() {
    Morph morph = morph(IntStream.range(0, 162).toArray(), SPHERE.points());
    Random random = new Random(1);
    Matrix maps = Matrix.of(morph.sourceCount(), 37, (i, j) -> random.nextDouble());
    FloatMatrix bySource = maps.transpose().toFloats();
    float[][] sums = new float[morph.gridSize()][maps.columns()];
    morph.addTo(
        IntStream.range(0, maps.rows())
            .mapToObj(s -> bySource.columnRange(s, s + 1).data())
            .toArray(float[][]::new),
        sums);
    for (int j = 0; j < maps.columns(); j++) {
      float[] alone = morph.apply(maps.column(j));
      for (int v = 0; v < alone.length; v++) {
        assertThat(sums[v][j]).isCloseTo(alone[v], within(1e-5f));
      }
    }
  }
}
