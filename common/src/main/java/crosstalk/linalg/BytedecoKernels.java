package crosstalk.linalg;

import org.bytedeco.openblas.global.openblas;

/**
 * Calls OpenBLAS where netlib has no bridge (macOS, Windows), at the price of copying arguments.
 */
final class BytedecoKernels implements Kernels {
  @Override
  public void dgemm(
      boolean transA, boolean transB, int m, int n, int k, double[] a, double[] b, double[] c) {
    int lda = transA ? k : m;
    int ldb = transB ? n : k;
    openblas.cblas_dgemm(
        openblas.CblasColMajor, op(transA), op(transB), m, n, k, 1, a, lda, b, ldb, 1, c, m);
  }

  @Override
  public void sgemm(
      boolean transA, boolean transB, int m, int n, int k, float[] a, float[] b, float[] c) {
    int lda = transA ? k : m;
    int ldb = transB ? n : k;
    openblas.cblas_sgemm(
        openblas.CblasColMajor, op(transA), op(transB), m, n, k, 1, a, lda, b, ldb, 0, c, m);
  }

  @Override
  public int isamax(int n, float[] x) {
    return (int) openblas.cblas_isamax(n, x, 1);
  }

  @Override
  public void dsyrk(boolean trans, int n, int k, double[] a, double[] c) {
    openblas.cblas_dsyrk(
        openblas.CblasColMajor, openblas.CblasUpper, op(trans), n, k, 1, a, trans ? k : n, 1, c, n);
  }

  @Override
  public int dsyevr(int n, double[] a, int count, double[] values, double[] vectors) {
    boolean valuesOnly = vectors.length == 0;
    return openblas.LAPACKE_dsyevr(
        openblas.LAPACK_COL_MAJOR,
        (byte) (valuesOnly ? 'N' : 'V'),
        (byte) (count == n ? 'A' : 'I'),
        (byte) 'U',
        n,
        a,
        n,
        0,
        0,
        n - count + 1,
        n,
        0,
        new int[1],
        values,
        valuesOnly ? new double[n] : vectors,
        n,
        new int[2 * n]);
  }

  @Override
  public int dgesdd(int m, int n, double[] a, double[] values, double[] u, double[] vt) {
    boolean valuesOnly = u.length == 0;
    return openblas.LAPACKE_dgesdd(
        openblas.LAPACK_COL_MAJOR,
        (byte) (valuesOnly ? 'N' : 'S'),
        m,
        n,
        a,
        m,
        values,
        valuesOnly ? new double[m] : u,
        m,
        valuesOnly ? new double[n] : vt,
        Math.min(m, n));
  }

  @Override
  public int dgetrf(int n, double[] a, int[] pivots) {
    return openblas.LAPACKE_dgetrf(openblas.LAPACK_COL_MAJOR, n, n, a, n, pivots);
  }

  @Override
  public int dgetrs(int n, int count, double[] factors, int[] pivots, double[] b) {
    return openblas.LAPACKE_dgetrs(
        openblas.LAPACK_COL_MAJOR, (byte) 'N', n, count, factors, n, pivots, b, n);
  }

  private static int op(boolean trans) {
    return trans ? openblas.CblasTrans : openblas.CblasNoTrans;
  }
}
