package crosstalk.simulation.science;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.extraction.SourcePairs;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.MeasureSums;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.recording.CovarianceSum;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The steps of {@code connectivity} for simulated signals, which need no recording.
 *
 * @param measures none may be joint
 */
public record DirectEstimate(Sampling sampling, Band band, List<Measure> measures) {
  /** The weight of each of a parcel's sources in its sign-flipped mean, as one column. */
  public static Matrix meanWeights(Points normals, Points positions) {
    Matrix each = Matrix.identity(normals.size());
    return new ParcelSignals(
            new Nodes(each, each, positions),
            normals,
            List.<int[]>of(IntStream.range(0, normals.size()).toArray()))
        .extract(Extraction.MEAN, () -> each)
        .weights();
  }

  /** The signals of one epoch, a column each. They are filtered only if a measure asks for it. */
  public Signals signals(Matrix epoch) {
    double rate = epoch.rows() / sampling.seconds();
    Supplier<Complex> analytic =
        () -> new BandPass(BandPass.Kind.FIR, band, rate).analytic(epoch, false);
    return Signals.of(sampling, band, () -> epoch, analytic);
  }

  /** For each measure, its value for every two nodes, from epochs of the nodes' own signals. */
  public List<Matrix> matrices(Nodes nodes, Stream<Matrix> epochs) {
    MeasureSums sums =
        new MeasureSums(measures, new Measure.Pairing(nodes, nodes, band, sampling, false));
    epochs.map(this::signals).forEachOrdered(signals -> sums.add(signals, signals));
    return measures.stream().map(sums::result).toList();
  }

  /** For each measure, the seeds' maps over the targets, a column each. */
  public List<Matrix> maps(Signals data, Nodes seeds, Nodes targets) {
    return new SourcePairs(measures, band, sampling, action -> action.accept(data))
        .maps(seeds, targets);
  }

  /**
   * For each measure, one parcel's map over all sources, with a column per extraction. Only the
   * parcel's own sources are paired with the others, and none with itself.
   */
  public List<Matrix> parcelMaps(
      Signals data, Nodes sources, Points normals, int[] members, List<Extraction> extractions) {
    CovarianceSum inBand = new CovarianceSum(sources.weights().rows());
    inBand.add(data.analytic().real());
    ParcelSignals parcel = new ParcelSignals(sources, normals, List.<int[]>of(members));
    Nodes seeds =
        extractions.stream()
            .map(extraction -> parcel.extract(extraction, inBand::covariance))
            .reduce(sources.pick(members), Nodes::followedBy);
    List<Matrix> byMeasure = new ArrayList<>();
    for (Matrix maps : maps(data, seeds, sources)) {
      Matrix.Entries value =
          (source, e) ->
              extractions.get(e).isAfter()
                  ? after(extractions.get(e), maps, members, source)
                  : maps.get(source, members.length + e);
      byMeasure.add(Matrix.of(sources.size(), extractions.size(), value));
    }
    return byMeasure;
  }

  private static double after(Extraction extraction, Matrix maps, int[] members, int source) {
    return extraction.summarise(
        IntStream.range(0, members.length)
            .filter(m -> members[m] != source)
            .mapToDouble(m -> maps.get(source, m)));
  }
}
