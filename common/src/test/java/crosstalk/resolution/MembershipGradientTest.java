package crosstalk.resolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import crosstalk.anatomy.Morph;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.statistics.Seeds;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MembershipGradientTest {
  private static final int SOURCES = 12;
  private static final int RANK = 5;

  /** Each grid vertex is one source's home, and takes a quarter of the next source's value. */
  private static final Registration REGISTRATION =
      new Registration(
          new Morph(
              SOURCES,
              IntStream.range(0, SOURCES).toArray(),
              IntStream.rangeClosed(0, SOURCES).map(row -> 2 * row).toArray(),
              IntStream.range(0, 2 * SOURCES).map(at -> (at + 1) / 2 % SOURCES).toArray(),
              Matrix.of(2, SOURCES, (i, j) -> i == 0 ? 0.75 : 0.25).toFloats().data()),
          IntStream.range(0, SOURCES).toArray(),
          IntStream.range(0, SOURCES).toArray(),
          new int[0]);

  @Test
  void aSlopeIsTheChangeWhenASourceJoinsWithASmallWeight() {
    RandomGenerator random = Seeds.stream(3);
    Matrix left = Matrix.of(RANK, SOURCES, (i, j) -> 1 + 0.4 * random.nextGaussian());
    Matrix right = Svd.of(Matrix.of(RANK, SOURCES, (i, j) -> random.nextGaussian())).vt();
    int[] scored = {1, 4, 5, 9};
    float[][] slopes = {{1}, {-2}, {0.5f}, {3}};
    int[] asked = {0, 2, 6, 7};
    double[] answer =
        new MembershipGradient(List.of(new int[] {0, 1, 2, 3}), List.of(asked), scored, slopes)
            .answer(
                new SubjectResolution(
                    new Resolution(left.toFloats(), right.toFloats()),
                    REGISTRATION,
                    new Points(new double[3 * SOURCES])))
            .slopes()[0];

    for (int i = 0; i < asked.length; i++) {
      int joining = asked[i];
      DoubleUnaryOperator score =
          weight -> {
            Svd svd =
                Svd.of(
                    left.scaleColumns(j -> Math.sqrt((j < 4 ? 1 : 0) + (j == joining ? weight : 0)))
                        .transposeTimes(right));
            float[] map =
                REGISTRATION
                    .morph()
                    .apply(
                        IntStream.range(0, SOURCES)
                            .mapToDouble(j -> Math.abs(svd.values()[0] * svd.vt().get(0, j)))
                            .toArray());
            return IntStream.range(0, scored.length)
                .mapToDouble(k -> slopes[k][0] * map[scored[k]])
                .sum();
          };
      assertThat(answer[i])
          .isCloseTo(
              (score.applyAsDouble(2e-3) - score.applyAsDouble(0)) / 2e-3, withinPercentage(0.5));
    }
  }
}
