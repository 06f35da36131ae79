package crosstalk.linalg;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import org.netlib.util.intW;

/** Calls through netlib, which hands Java's arrays to a native library without copying them. */
record NetlibKernels(BLAS blas, LAPACK lapack) implements Kernels {
  @Override
  public void dgemm(
      boolean transA, boolean transB, int m, int n, int k, double[] a, double[] b, double[] c) {
    blas.dgemm(op(transA), op(transB), m, n, k, 1, a, transA ? k : m, b, transB ? n : k, 1, c, m);
  }

  @Override
  public void sgemm(
      boolean transA, boolean transB, int m, int n, int k, float[] a, float[] b, float[] c) {
    blas.sgemm(op(transA), op(transB), m, n, k, 1, a, transA ? k : m, b, transB ? n : k, 0, c, m);
  }

  @Override
  public int isamax(int n, float[] x) {
    return blas.isamax(n, x, 1);
  }

  @Override
  public void dsyrk(boolean trans, int n, int k, double[] a, double[] c) {
    blas.dsyrk("U", op(trans), n, k, 1, a, trans ? k : n, 1, c, n);
  }

  @Override
  public int dsyevr(int n, double[] a, int count, double[] values, double[] vectors) {
    intW status = new intW(0);
    boolean valuesOnly = vectors.length == 0;
    double[] work = new double[70 * n];
    int[] indexWork = new int[10 * n];
    lapack.dsyevr(
        valuesOnly ? "N" : "V",
        count == n ? "A" : "I",
        "U",
        n,
        a,
        n,
        0,
        0,
        n - count + 1,
        n,
        0,
        new intW(0),
        values,
        valuesOnly ? a : vectors, // unused then, but netlib checks its size
        n,
        new int[2 * n],
        work,
        work.length,
        indexWork,
        indexWork.length,
        status);
    return status.val;
  }

  @Override
  public int dgesdd(int m, int n, double[] a, double[] values, double[] u, double[] vt) {
    intW status = new intW(0);
    int small = Math.min(m, n);
    boolean valuesOnly = u.length == 0;
    double[] work = new double[(valuesOnly ? 0 : 5 * small * small) + 74 * (m + n)];
    lapack.dgesdd(
        valuesOnly ? "N" : "S",
        m,
        n,
        a,
        m,
        values,
        valuesOnly ? new double[m] : u,
        m,
        valuesOnly ? new double[n] : vt,
        small,
        work,
        work.length,
        new int[8 * small],
        status);
    return status.val;
  }

  @Override
  public int dgetrf(int n, double[] a, int[] pivots) {
    intW status = new intW(0);
    lapack.dgetrf(n, n, a, n, pivots, status);
    return status.val;
  }

  @Override
  public int dgetrs(int n, int count, double[] factors, int[] pivots, double[] b) {
    intW status = new intW(0);
    lapack.dgetrs("N", n, count, factors, n, pivots, b, n, status);
    return status.val;
  }

  private static String op(boolean trans) {
    return trans ? "T" : "N";
  }
}
