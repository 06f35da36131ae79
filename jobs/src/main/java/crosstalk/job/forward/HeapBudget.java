package crosstalk.job.forward;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Lets the tasks of one JVM take turns with the heap. A fine BEM or a dense source space needs
 * several times what Spark allows a task, and waiting is better than failing.
 */
final class HeapBudget {
  private static final int MEGABYTES = (int) (0.62 * (Runtime.getRuntime().maxMemory() >> 20));
  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  private HeapBudget() {}

  /** Refuses what could never fit; the remedy says how to need less. */
  static void require(long bytes, long largestArray, String what, String remedy) {
    if (largestArray > Integer.MAX_VALUE - 16) {
      throw new InputException(what + " is larger than Crosstalk can hold.", "Use " + remedy + ".");
    }
    if (bytes >> 20 > MEGABYTES) {
      throw new InputException(
          Words.format("%s needs %,d MB, which is too much for this heap.", what, bytes >> 20),
          Words.format(
              "Use %s, or raise the heap (CROSSTALK_MEMORY=%dg, or --executor-memory on a"
                  + " cluster).",
              remedy, (bytes >> 29) + 2));
    }
  }

  static <T> T with(long bytes, Supplier<T> work) {
    int share = (int) Math.min(MEGABYTES, bytes >> 20);
    FREE.acquireUninterruptibly(share);
    try {
      return work.get();
    } finally {
      FREE.release(share);
    }
  }
}
