import crosstalk.linalg.FloatMatrix;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/** One core's rate in region growing's product at rank 129, and in a large square one. */
final class Products {
  private Products() {}

  public static void main(String[] arguments) {
    time(1024, 512, 129);
    time(2048, 2048, 2048);
  }

  /** The best of ten trials, by the thread's processor time. */
  private static void time(int rows, int columns, int inner) {
    FloatMatrix left = FloatMatrix.zeros(inner, rows);
    FloatMatrix right = FloatMatrix.zeros(inner, columns);
    Arrays.fill(left.data(), 1.1f);
    Arrays.fill(right.data(), 1.2f);
    float[] product = new float[rows * columns];
    double flops = 2.0 * rows * columns * inner;
    int calls = (int) Math.ceil(1e10 / flops);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double best = 0;
    for (int trial = 0; trial < 10; trial++) {
      long start = clock.getCurrentThreadCpuTime();
      for (int call = 0; call < calls; call++) {
        left.transposeTimes(right, product);
      }
      best = Math.max(best, calls * flops / (clock.getCurrentThreadCpuTime() - start));
    }
    System.out.printf("%d x %d x %d: %.0f GFLOP/s%n", rows, columns, inner, best);
  }
}
