package crosstalk.linalg;

import static crosstalk.linalg.LongArrays.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

/** Each back end against plain loops and Hipparchus. */
class KernelsTest {
  private static List<Kernels> backEnds() {
    return List.of(
        Blas.kernels(),
        new BytedecoKernels(),
        new NetlibKernels(JavaBLAS.getInstance(), JavaLAPACK.getInstance()));
  }

  private static Matrix random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  private static double[] singularValues(Matrix matrix) {
    RealMatrix copy = MatrixUtils.createRealMatrix(matrix.columns(), matrix.rows());
    IntStream.range(0, matrix.columns()).forEach(j -> copy.setRow(j, matrix.column(j)));
    return new SingularValueDecomposition(copy).getSingularValues();
  }

  @Test
  void theBundledLibraryLoads() {
    assertThat(Blas.description()).startsWith("bundled OpenBLAS");
  }

  @Property(tries = 30, seed = "1")
  void productsEqualPlainLoops(
      @ForAll @IntRange(min = 1, max = 40) int m,
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 40) int k) {
    Matrix a = random(k, m, 1);
    Matrix b = random(k, n, 2);
    double[] expected = Matrix.of(m, n, (i, j) -> a.dot(i, b, j)).data();
    assertClose(a.transpose().times(b).data(), expected, 1e-12);
    assertClose(a.transpose().timesTranspose(b.transpose()).data(), expected, 1e-12);
    assertClose(a.columnGram().data(), Matrix.of(m, m, (i, j) -> a.dot(i, a, j)).data(), 1e-12);
    for (Kernels kernels : backEnds()) {
      double[] wide = new double[m * n];
      kernels.dgemm(true, false, m, n, k, a.data(), b.data(), wide);
      assertClose(wide, expected, 1e-12);
      FloatMatrix single = FloatMatrix.zeros(m, n);
      kernels.sgemm(true, false, m, n, k, a.toFloats().data(), b.toFloats().data(), single.data());
      assertClose(single.toDoubles().data(), expected, 1e-4);
    }
  }

  @Property(tries = 30, seed = "3")
  void luSolvesUndoProducts(
      @ForAll @IntRange(min = 1, max = 40) int n, @ForAll @IntRange(min = 1, max = 5) int count) {
    Matrix x = random(n, count, 2);
    for (Kernels kernels : backEnds()) {
      Matrix a = random(n, n, 1);
      double[] b = a.times(x).data();
      int[] pivots = new int[n];
      assertThat(kernels.dgetrf(n, a.data(), pivots)).isZero();
      assertThat(kernels.dgetrs(n, count, a.data(), pivots, b)).isZero();
      assertClose(b, x.data(), 1e-8);
    }
  }

  @Property(tries = 30, seed = "2")
  void decompositionsEqualHipparchus(
      @ForAll @IntRange(min = 1, max = 30) int m, @ForAll @IntRange(min = 1, max = 30) int n) {
    Matrix a = random(m, n, 3);
    double[] expected = singularValues(a);
    for (Kernels kernels : backEnds()) {
      double[] values = new double[expected.length];
      assertThat(kernels.dgesdd(m, n, a.data().clone(), values, new double[0], new double[0]))
          .isZero();
      assertClose(values, expected, 1e-10);
      Matrix gram = Matrix.zeros(m, m);
      kernels.dsyrk(false, m, n, a.data(), gram.data());
      double[] power = new double[m];
      assertThat(kernels.dsyevr(m, gram.data(), 1, power, new double[m])).isZero();
      assertThat(power[0]).isCloseTo(expected[0] * expected[0], within(1e-9));
    }
    Svd svd = Svd.of(a);
    assertClose(svd.u().scaleColumns(j -> svd.values()[j]).times(svd.vt()).data(), a.data(), 1e-11);
    assertClose(Eigen.of(a.rowGram()).apply(value -> value).data(), a.rowGram().data(), 1e-10);
  }

  @Property(tries = 100, seed = "3")
  void jacobiEqualsLapackOnSingularMatricesToo(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int rank) {
    Matrix gram = random(3, rank, seed).rowGram();
    Eigen eigen = Eigen.of(gram);
    assertThat(SmallEigen.largestValue(gram)).isCloseTo(eigen.values()[0], within(1e-12));
    assertClose(
        SmallEigen.power(gram, -0.5, 1e-7).data(),
        eigen.above(1e-7).apply(value -> 1 / Math.sqrt(value)).data(),
        1e-6);
  }
}
