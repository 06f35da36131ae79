package crosstalk.recording;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A recording's epochs in blocks of one length. An estimate whose bias depends on the amount of
 * data is made in each block and then averaged, so that long and short recordings have one bias and
 * both are used whole. A block's epochs follow each other, since coupling drifts: epochs that lie
 * far apart would agree less than those of a short recording.
 *
 * @param all in the order of their first epochs
 * @param tooShort whether the recording does not fill a block; all its epochs then make one
 */
public record EpochBlocks(List<Block> all, boolean tooShort) {
  /** As a length, in seconds: one block of all that each recording has. */
  public static final double WHOLE = Double.POSITIVE_INFINITY;

  /** As a length: {@link #suiting} is yet to choose it. */
  public static final double AUTO = Double.NaN;

  /** Why a result that was stored before is computed again. */
  public static final String SINCE = "recordings are estimated in blocks of one length";

  /** So many blocks of overlapping epochs may run side by side. */
  private static final int MOST_SERIES = 4;

  /**
   * Some epochs that share no sample.
   *
   * @param epochs their indices, in order
   * @param weight its share in the mean over blocks
   */
  public record Block(int[] epochs, double weight) {
    public <T> List<T> of(List<T> ofEpochs) {
      return Arrays.stream(epochs).mapToObj(ofEpochs::get).toList();
    }

    public boolean holds(int epoch) {
      return Arrays.binarySearch(epochs, epoch) >= 0;
    }

    public int last() {
      return epochs[epochs.length - 1];
    }
  }

  /**
   * The block length for recordings of so many usable seconds: that of the shortest, apart from any
   * in the shortest tenth that have less than two thirds of what all the rest have. Longer blocks
   * show weaker coupling, so a few very short recordings must not set the length.
   */
  public static double suiting(double[] seconds) {
    double[] sorted = Arrays.stream(seconds).sorted().toArray();
    double usual = sorted[Math.round(sorted.length / 10f)];
    return Arrays.stream(sorted).filter(own -> 3 * own >= 2 * usual).min().orElseThrow();
  }

  /** The epochs that fit into a block. An epoch's length may be off by a part of a sample. */
  public static int size(double blockSeconds, double epochSeconds) {
    return (int) Math.max(1, blockSeconds / epochSeconds + 0.05);
  }

  /**
   * Blocks of so many seconds. Epochs that overlap those of a block go into a series of blocks of
   * their own, if they fill one.
   */
  public static EpochBlocks of(Recording recording, List<Span> epochs, double seconds) {
    if (!Double.isFinite(seconds)) {
      return one(epochs.size(), /* tooShort= */ false);
    }
    int size = size(seconds, epochs.get(0).length() / recording.rate());
    List<int[]> series =
        series(recording, epochs).stream().filter(own -> own.length >= size).toList();
    return series.isEmpty() ? one(epochs.size(), /* tooShort= */ true) : cut(series, size);
  }

  /**
   * The longest block that a recording suits, in seconds. Where its epochs overlap, each series
   * that is nearly as long as the first must fill one, or its data would be lost.
   */
  public static double longest(Recording recording, List<Span> epochs) {
    int[] sizes = series(recording, epochs).stream().mapToInt(own -> own.length).toArray();
    int size = Arrays.stream(sizes).filter(own -> 3 * own >= 2 * sizes[0]).min().orElseThrow();
    return size * (epochs.get(0).length() / recording.rate());
  }

  /** Deals the epochs, by their indices, into series within which none overlap. */
  private static List<int[]> series(Recording recording, List<Span> epochs) {
    Overlaps overlaps = new Overlaps(recording);
    List<int[]> series = new ArrayList<>();
    int[] left = IntStream.range(0, epochs.size()).toArray();
    while (left.length > 0 && series.size() < MOST_SERIES) {
      Set<Span> apart =
          new HashSet<>(overlaps.apart(Arrays.stream(left).mapToObj(epochs::get).toList()));

      series.add(Arrays.stream(left).filter(e -> apart.contains(epochs.get(e))).toArray());
      left = Arrays.stream(left).filter(e -> !apart.contains(epochs.get(e))).toArray();
    }
    return series;
  }

  /** Blocks of so many epochs, of which none overlap. */
  public static EpochBlocks consecutive(int epochs, int size) {
    return epochs < size
        ? one(epochs, /* tooShort= */ true)
        : cut(List.of(IntStream.range(0, epochs).toArray()), size);
  }

  private static EpochBlocks one(int epochs, boolean tooShort) {
    return new EpochBlocks(List.of(new Block(IntStream.range(0, epochs).toArray(), 1)), tooShort);
  }

  /**
   * The last block of a series ends with its last epoch, and so overlaps the one before. A block
   * weighs as much as its epochs, and those two divide the epochs that they share.
   */
  private static EpochBlocks cut(List<int[]> series, int size) {
    double total = series.stream().mapToInt(own -> own.length).sum();
    List<Block> blocks = new ArrayList<>();
    for (int[] own : series) {
      int count = (own.length + size - 1) / size;
      int shared = count * size - own.length;
      for (int b = 0; b < count; b++) {
        int from = Math.min(b * size, own.length - size);
        double weight = size - (b >= count - 2 ? shared / 2.0 : 0);
        blocks.add(new Block(Arrays.copyOfRange(own, from, from + size), weight / total));
      }
    }
    blocks.sort(Comparator.comparingInt(block -> block.epochs[0]));
    return new EpochBlocks(blocks, false);
  }

  /** How many whole blocks there are. */
  public int count() {
    return tooShort ? 0 : all.size();
  }

  /** The mean over the blocks of each of some matrices, with one block's held at a time. */
  public List<Matrix> mean(Function<Block, List<Matrix>> estimate) {
    List<Matrix> means = new ArrayList<>();
    for (Block block : all) {
      List<Matrix> own = estimate.apply(block);
      for (int k = 0; k < own.size(); k++) {
        if (k == means.size()) {
          means.add(Matrix.zeros(own.get(k).rows(), own.get(k).columns()));
        }
        means.get(k).add(block.weight, own.get(k));
      }
    }
    return means;
  }
}
