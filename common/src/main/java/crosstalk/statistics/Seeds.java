package crosstalk.statistics;

import java.util.SplittableRandom;

/** Random streams that depend on a seed and a key alone, so that any task can draw its own. */
public final class Seeds {
  private Seeds() {}

  /** The key is any numbers that tell one use from another, such as a case and an epoch. */
  public static SplittableRandom stream(long seed, long... key) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (long step : key) {
      mixed = new SplittableRandom(mixed + new SplittableRandom(step).nextLong()).nextLong();
    }
    return new SplittableRandom(mixed);
  }
}
