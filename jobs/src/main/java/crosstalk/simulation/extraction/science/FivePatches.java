package crosstalk.simulation.extraction.science;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Ranking;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

/**
 * The patches of one case of the extraction study, each a list of sources by their distance from
 * its centre. The first lies in the seed parcel and leads the second and the fourth; the third and
 * the fifth share a signal of their own.
 */
public record FivePatches(List<int[]> patches) {
  /** The signal that each patch carries. */
  static final List<Integer> SIGNALS = List.of(0, 1, 2, 1, 2);

  private static final int MOST_TRIES = 200;

  /** How much of the first patch is active. */
  public enum SeedSize {
    CENTRE,
    HALF,
    WHOLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Draws centres that are at least twice the radius apart, in a straight line.
   *
   * @param seed the seed parcel's sources, ascending
   * @param cortex those at which the other centres may lie
   */
  public static FivePatches draw(
      Points positions, int[] seed, int[] cortex, double radius, RandomGenerator random) {
    int[] outside = Arrays.stream(cortex).filter(s -> Arrays.binarySearch(seed, s) < 0).toArray();
    int[] all = IntStream.range(0, positions.size()).toArray();
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      List<int[]> patches = new ArrayList<>();
      int[] free = outside;
      for (int[] choice = seed; choice.length > 0; choice = free) {
        Vector3D centre = positions.get(choice[random.nextInt(choice.length)]);
        IntToDoubleFunction distance = source -> positions.get(source).distance(centre);
        IntStream candidates = Arrays.stream(patches.isEmpty() ? seed : all);
        IntStream within = candidates.filter(source -> distance.applyAsDouble(source) < radius);
        patches.add(Ranking.ascending(within, distance).toArray());
        if (patches.size() == SIGNALS.size()) {
          return new FivePatches(patches);
        }
        free = Arrays.stream(free).filter(s -> distance.applyAsDouble(s) >= 2 * radius).toArray();
      }
    }
    throw new InputException(
        "No room was found for five patches with centres "
            + Words.number(2e3 * radius)
            + " mm apart, four of them outside the seed parcel.",
        "Lower " + Setting.PATCH_RADIUS + ", or give an atlas that covers more of the cortex.");
  }

  /** With only the sources of the first patch that are nearest to its centre. */
  public FivePatches with(SeedSize size) {
    int[] first = patches.get(0);
    int count =
        switch (size) {
          case CENTRE -> 1;
          case HALF -> (first.length + 1) / 2;
          case WHOLE -> first.length;
        };
    List<int[]> cut = new ArrayList<>(patches);
    cut.set(0, Arrays.copyOf(first, count));
    return new FivePatches(cut);
  }

  /** The sources of some patches, patch after patch. */
  int[] sources(int... which) {
    return Arrays.stream(which).flatMap(k -> Arrays.stream(patches.get(k))).toArray();
  }

  /** All sources, in the order of {@link #activity}. */
  int[] active() {
    return sources(0, 1, 2, 3, 4);
  }

  /**
   * A column per active source. A centre has its signal; the others have jittered copies under a
   * Gaussian window whose deviation is half the radius.
   */
  Matrix activity(Matrix signals, Points positions, double radius, double coherence, long seed) {
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < patches.size(); k++) {
      double[] signal = signals.column(SIGNALS.get(k));
      PhaseJitter jitter = new PhaseJitter(signal, coherence);
      RandomGenerator random = Seeds.stream(seed, k);
      int centre = patches.get(k)[0];
      for (int source : patches.get(k)) {
        double away = positions.get(source).distance(positions.get(centre)) / (radius / 2);
        double[] own = source == centre ? signal : jitter.copy(random);
        columns.add(MathArrays.scale(Math.exp(-away * away / 2), own));
      }
    }
    return Matrix.ofColumns(signals.rows(), columns);
  }
}
