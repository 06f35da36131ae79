package crosstalk.recording.skew;

import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A way in which an amplifier may go through its channels.
 *
 * @param name completes "The channels were sampled …"
 * @param slots each sensor's turn, about zero
 * @param parameters how many of its parameters were fitted to the data
 */
record ReadingOrder(String name, double[] slots, int parameters) {
  /** The χ² that each fitted parameter must bring, against the scatter that is left. */
  private static final double PRICE = 14;

  private static final int MOST_GAPS = 6;

  /**
   * The one that fits best.
   *
   * @param places each sensor's among the file's channels
   * @param kinds each sensor's
   */
  static ReadingOrder best(int[] places, int[] kinds, DelayLikelihood likelihood) {
    double most = likelihood.mostGain();
    Comparator<ReadingOrder> better =
        Comparator.comparingDouble(
            order ->
                places.length * Math.log(Math.max(places.length, most - order.gain(likelihood)))
                    + PRICE * order.parameters);
    List<ReadingOrder> orders = usual(places, kinds);
    ReadingOrder plain = orders.stream().filter(o -> o.parameters == 0).min(better).orElseThrow();
    if (plain.gain(likelihood) > most / 2) {
      orders.addAll(plain.withGaps(likelihood));
    }
    return orders.stream().min(better).orElseThrow();
  }

  /** In seconds, with so many from slot to slot. */
  double[] delays(double step) {
    return Arrays.stream(slots).map(slot -> slot * step).toArray();
  }

  double gain(DelayLikelihood likelihood) {
    return likelihood.gain(delays(likelihood.multiple(slots)));
  }

  private static List<ReadingOrder> usual(int[] places, int[] kinds) {
    List<ReadingOrder> all = new ArrayList<>();
    int count = places.length;
    all.add(of("in the file's order", count, i -> places[i], 0));
    all.add(of("in the order of the file's sensors", count, i -> i, 0));
    for (int kind : Arrays.stream(kinds).distinct().toArray()) {
      int[] own = IntStream.range(0, count).filter(i -> kinds[i] == kind).toArray();
      IntUnaryOperator slot = i -> Math.max(0, Arrays.binarySearch(own, i));
      all.add(of("in the file's order, in one modality", count, slot, 1));
    }
    for (int size = 2; size < count; size++) {
      int bank = size;
      if (bank <= 12 || bank % 4 == 0 || count % bank == 0) {
        String within = "in turn within banks of " + bank;
        all.add(of(within, count, i -> places[i] % bank, 1));
        all.add(of(within + " sensors", count, i -> i % bank, 1));
        all.add(of("in turn, " + bank + " at a time", count, i -> places[i] / bank, 1));
      }
    }
    return all;
  }

  /**
   * With one gap, two gaps and so on: slots that no channel of the file holds, or a bank that lags
   * the rest. Each is put where it explains most beside the earlier ones.
   */
  private List<ReadingOrder> withGaps(DelayLikelihood likelihood) {
    int count = slots.length;
    Matrix patterns = Matrix.of(count, count, (i, cut) -> cut == 0 ? slots[i] : i >= cut ? 1 : 0);
    Matrix left = patterns.transposeTimes(likelihood.information().times(patterns));
    Matrix pull = patterns.transposeTimes(likelihood.pull());
    double least = 1e-9 * left.trace() / count;
    Matrix mixes = Matrix.identity(count);
    Matrix fitted = Matrix.zeros(count, 1);
    List<ReadingOrder> orders = new ArrayList<>();
    for (int gaps = 0, cut = 0; gaps <= MOST_GAPS && left.get(cut, cut) > least; gaps++) {
      // Gram and Schmidt: take the chosen pattern out of all others.
      Matrix overlap = left.columnRange(cut, cut + 1);
      Matrix mix = mixes.columnRange(cut, cut + 1);
      double weight = left.get(cut, cut);
      double size = pull.get(cut, 0) / weight;
      fitted.add(size, mix);
      pull.add(-size, overlap);
      left.add(-1 / weight, overlap.rowGram());
      mixes.add(-1 / weight, mix.timesTranspose(overlap));
      if (gaps > 0) {
        Matrix whole =
            Matrix.of(count, 1, (k, j) -> Math.rint(fitted.get(k, 0) / fitted.get(0, 0)));
        orders.add(
            centred(
                name + ", with " + Words.count(gaps, "gap"), patterns.times(whole).data(), gaps));
      }
      IntToDoubleFunction explained =
          k -> left.get(k, k) > least ? Math.pow(pull.get(k, 0), 2) / left.get(k, k) : 0;
      cut = Ranking.argMax(IntStream.range(1, count), explained);
    }
    return orders;
  }

  private static ReadingOrder of(String name, int count, IntUnaryOperator slot, int parameters) {
    return centred(
        name, IntStream.range(0, count).map(slot).asDoubleStream().toArray(), parameters);
  }

  private static ReadingOrder centred(String name, double[] slots, int parameters) {
    double mean = Arrays.stream(slots).average().orElseThrow();
    return new ReadingOrder(name, Arrays.stream(slots).map(s -> s - mean).toArray(), parameters);
  }
}
