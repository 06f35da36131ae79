package crosstalk.linalg;

/** The BLAS and LAPACK routines that Crosstalk calls, on whole column-major arrays. */
interface Kernels {
  /** Adds op(a) op(b) to c (m × n), with k the inner size. */
  void dgemm(
      boolean transA, boolean transB, int m, int n, int k, double[] a, double[] b, double[] c);

  /** c (m × n) = op(a) op(b). */
  void sgemm(boolean transA, boolean transB, int m, int n, int k, float[] a, float[] b, float[] c);

  /** The index, from 0, of the largest absolute value among the first n. */
  int isamax(int n, float[] x);

  /** Adds op(a) op(a)ᵀ to the upper triangle of c (n × n). */
  void dsyrk(boolean trans, int n, int k, double[] a, double[] c);

  /**
   * The {@code count} largest eigenvalues of a, ascending, and their vectors unless {@code vectors}
   * is empty. Destroys a, and returns LAPACK's status.
   */
  int dsyevr(int n, double[] a, int count, double[] values, double[] vectors);

  /**
   * The thin SVD, or its values alone if {@code u} is empty. Destroys a; returns LAPACK's status.
   */
  int dgesdd(int m, int n, double[] a, double[] values, double[] u, double[] vt);

  /** Replaces a (n × n) by its LU factors, and returns LAPACK's status. */
  int dgetrf(int n, double[] a, int[] pivots);

  /** Replaces b (n × count) by the solution, given what {@link #dgetrf} left. */
  int dgetrs(int n, int count, double[] factors, int[] pivots, double[] b);
}
