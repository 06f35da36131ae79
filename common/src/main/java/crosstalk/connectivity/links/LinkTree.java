package crosstalk.connectivity.links;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins a network's ends. Two followers of a hub are coupled to each other too, but less than to
 * the hub, and they come after it. So each end is joined to the most coherent of the earlier ends
 * that it lags behind.
 */
final class LinkTree {
  /** A lagged coherence under this many standard deviations could be a coupling at lag zero. */
  private static final double LAGGED = 3;

  /** From the end that leads. */
  record Branch(int from, int to, double strength, PhaseDelay timing) {}

  private final Branch[][] pairs;
  private final double noise;

  /** Takes a filter for each end, and the network's part of A. */
  LinkTree(LaggedSpectrum spectrum, Matrix filters, Matrix lagged) {
    int size = filters.columns();
    noise = Math.sqrt(spectrum.variance());
    List<Complex> cross = spectrum.byFrequency(filters);
    Matrix real = spectrum.real(filters);
    Matrix imaginary = filters.transposeTimes(lagged.times(filters));
    // Removing other networks can raise a pair's coupling, so it is capped at that in all of A.
    Matrix whole = filters.transposeTimes(spectrum.lagged().times(filters));
    pairs = new Branch[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double room = real.get(i, i) * real.get(j, j) - real.get(i, j) * real.get(i, j);
        double lesser = Math.min(Math.abs(imaginary.get(i, j)), Math.abs(whole.get(i, j)));
        double strength = room > 0 ? Math.min(1, lesser / Math.sqrt(room)) : 0;
        PhaseDelay timing = PhaseDelay.of(spectrum, cross, i, j);
        pairs[i][j] = new Branch(i, j, strength, timing);
        pairs[j][i] = new Branch(j, i, strength, timing.reversed());
      }
    }
  }

  /** One fewer than the ends, the strongest first. */
  List<Branch> branches() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, pairs.length).boxed().toList());
    order.sort(Comparator.comparingDouble(end -> -earliness(end)));
    List<Branch> branches = new ArrayList<>();
    for (int k = 1; k < order.size(); k++) {
      int end = order.get(k);
      Branch best =
          order.subList(0, k).stream()
              .map(earlier -> pairs[earlier][end])
              .max(Comparator.comparingDouble(this::merit))
              .orElseThrow();
      branches.add(best.timing().order() >= 0.5 ? best : pairs[end][best.from()]);
    }
    branches.sort(Comparator.comparingDouble(branch -> -branch.strength()));
    return branches;
  }

  /** The logarithm of the probability that an end leads all others. */
  private double earliness(int end) {
    return IntStream.range(0, pairs.length)
        .filter(other -> other != end)
        .mapToDouble(other -> Math.log(0.02 + pairs[end][other].timing().order()))
        .sum();
  }

  private double merit(Branch branch) {
    return branch.timing().coherence() * Math.min(1, branch.strength() / (LAGGED * noise));
  }
}
