package crosstalk.connectivity.links;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The null distribution of the scan's largest score, from reversing blocks of the recording in time
 * at random. It holds for the whole brain at once.
 */
final class FlipNull {
  /** A score's rounding error must not decide a tie, such as with the flip of no block. */
  private static final double TIE = 1 - 1e-5;

  /** How many flips are recomputed at a time. */
  private static final int BATCH = 14;

  private final PairScan scan;
  private final FloatMatrix signs;
  private final double[] maxima;
  private final Matrix removed;

  /** The flips whose maxima were computed before the latest link was removed. */
  private final BitSet stale = new BitSet();

  FlipNull(LaggedSpectrum spectrum, PairScan scan, int flips, SplittableRandom random) {
    this.scan = scan;
    signs = FloatMatrix.zeros(spectrum.blocks().columns(), flips);
    for (int at = 0; at < signs.data().length; at++) {
      signs.data()[at] = random.nextBoolean() ? 1 : -1;
    }
    removed = Matrix.zeros(spectrum.rank(), spectrum.rank());
    maxima = scan.flippedMaxima(signs, removed);
  }

  /**
   * Removes a claimed link's part of A, which widens the null distribution and would hide weaker
   * links.
   */
  void remove(Matrix term) {
    removed.add(1, term);
    stale.set(0, maxima.length);
  }

  /**
   * The p-value of a score. If it is not significant, the stale flips are recomputed, the highest
   * first, until it is certain not to be or none is stale.
   */
  double p(double score) {
    if (share(score, flip -> true) > Link.LEVEL) {
      while (!stale.isEmpty() && share(score, flip -> !stale.get(flip)) <= Link.LEVEL) {
        int[] batch =
            Arrays.stream(ArgSort.largest(maxima, maxima.length))
                .filter(stale::get)
                .limit(BATCH)
                .toArray();
        double[] again = scan.flippedMaxima(signs.pickColumns(batch), removed);
        for (int i = 0; i < batch.length; i++) {
          maxima[batch[i]] = again[i];
          stale.clear(batch[i]);
        }
      }
    }
    return share(score, flip -> true);
  }

  private double share(double score, IntPredicate counted) {
    IntStream reaching = IntStream.range(0, maxima.length).filter(i -> maxima[i] >= TIE * score);
    return (1.0 + reaching.filter(counted).count()) / (1 + maxima.length);
  }
}
