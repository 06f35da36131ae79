package crosstalk.simulation.regularisation.science;

import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The correlation of band-limited power among one network's nodes, at every SNR of a sweep. */
public final class PowerSweep {
  private static final Measure PLAIN = Measures.named("blp");
  private static final Measure CORRECTED = Measures.named("blp-gcs");

  private final Band band;
  private final Sampling sampling;
  private final Points positions;
  private final Matrix filters;
  private final List<Measure.Accumulator> plain = new ArrayList<>();
  private final List<Measure.Accumulator> corrected = new ArrayList<>();

  /**
   * A row for each of the {@link #pairs}, a column per SNR. Pairs too near for the geometric
   * correction are NaN in both.
   */
  public record Correlations(Matrix plain, Matrix corrected) {}

  PowerSweep(SweptHead head, InverseSweep sweep, int[] sources, Band band, Sampling sampling) {
    this.band = band;
    this.sampling = sampling;
    positions = head.positions().pick(sources);
    filters = Matrix.zeros(head.spectrum().rank(), sources.length * sweep.size());
    Matrix fields = head.spectrum().fields(sources);
    for (int place = 0; place < sweep.size(); place++) {
      Nodes nodes = new Nodes(sweep.filters(sources, place), fields, positions);
      filters.setColumns(place * sources.length, nodes.weights());
      plain.add(start(PLAIN, nodes));
      corrected.add(start(CORRECTED, nodes));
    }
  }

  /** The two nodes of each pair among so many. */
  public static List<int[]> pairs(int nodes) {
    return IntStream.range(0, nodes)
        .boxed()
        .flatMap(a -> IntStream.range(a + 1, nodes).mapToObj(b -> new int[] {a, b}))
        .toList();
  }

  /** Takes an epoch of band-passed data, with a row per sample. */
  void add(Matrix data) {
    Matrix all = data.times(filters);
    for (int place = 0; place < plain.size(); place++) {
      Signals signals =
          signals(all.columnRange(place * positions.size(), (place + 1) * positions.size()));
      plain.get(place).add(signals, signals);
      corrected.get(place).add(signals, signals);
    }
  }

  Correlations result() {
    Matrix far = byPair(corrected);
    Matrix all = byPair(plain);
    Matrix.Entries masked = (p, j) -> Double.isNaN(far.get(p, j)) ? Double.NaN : all.get(p, j);
    return new Correlations(Matrix.of(all.rows(), all.columns(), masked), far);
  }

  /** The correlation of each pair, from the nodes' own band-passed signals. */
  double[] truth(Matrix sources) {
    Matrix unmixed = Matrix.identity(positions.size());
    Measure.Accumulator accumulator = start(PLAIN, new Nodes(unmixed, unmixed, positions));
    Signals signals = signals(sources);
    accumulator.add(signals, signals);
    return byPair(List.of(accumulator)).data();
  }

  private Measure.Accumulator start(Measure measure, Nodes nodes) {
    return measure.start(new Measure.Pairing(nodes, nodes, band, sampling, false));
  }

  /** Band-limited power needs no imaginary part. */
  private Signals signals(Matrix passed) {
    return Signals.of(
        sampling, band, () -> passed, () -> new Complex(passed, Matrix.zeros(passed.rows(), 0)));
  }

  private Matrix byPair(List<Measure.Accumulator> accumulators) {
    List<int[]> pairs = pairs(positions.size());
    List<Matrix> results = accumulators.stream().map(Measure.Accumulator::result).toList();
    return Matrix.of(
        pairs.size(),
        results.size(),
        (p, j) -> results.get(j).get(pairs.get(p)[0], pairs.get(p)[1]));
  }
}
