package crosstalk.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

class KdTreeTest {
  @Property(tries = 50, seed = "1")
  void findsWhatBruteForceFindsAmongTiesToo(
      @ForAll @IntRange(min = 1, max = 400) int count, @ForAll long seed) {
    Random random = new Random(seed);
    Points points =
        Points.of(
            count, i -> new Vector3D(random.nextInt(7), random.nextInt(7), random.nextInt(3)));
    Points queries =
        Points.of(
            40,
            i ->
                new Vector3D(
                    random.nextInt(16) / 2.0, 8 * random.nextDouble(), random.nextGaussian()));
    int[] expected =
        IntStream.range(0, queries.size())
            .map(
                q ->
                    IntStream.range(0, count)
                        .reduce(
                            (a, b) ->
                                points.get(b).distanceSq(queries.get(q))
                                        < points.get(a).distanceSq(queries.get(q))
                                    ? b
                                    : a)
                        .orElseThrow())
            .toArray();
    KdTree tree = new KdTree(points);
    assertThat(tree.nearest(queries)).isEqualTo(expected);

    // Around a point of the grid, some points lie exactly at the radius.
    for (Vector3D centre : List.of(points.get(0), queries.get(0))) {
      assertThat(tree.within(centre, 2).stream().toArray())
          .isEqualTo(
              IntStream.range(0, count)
                  .filter(i -> points.get(i).distanceSq(centre) <= 4)
                  .toArray());
    }
  }
}
