package crosstalk.simulation.links.science;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.MeasureSums;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochStream;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Once;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The matrices of {@code connectivity}, for a recording that is held in memory and analysed with
 * many inverses or atlases. Its epochs are filtered and transformed once. For one thread.
 */
public final class InMemoryEstimate {
  private final Band band;
  private final Sampling sampling;
  private final List<Measure> measures;
  private final List<Signals> epochs = new ArrayList<>();
  private final Matrix broadband;
  private final Matrix inBand;

  /** Takes the analysis's first band and its measures, thinned as the band allows. */
  public InMemoryEstimate(Analysis analysis, EpochStream stream, Whitener whitener) {
    double rate = stream.recording().rate();
    band = analysis.bands().get(0);
    sampling = analysis.sampling(band, rate, stream.epochs().get(0).length());
    measures = analysis.measures().stream().map(Measures::named).toList();
    CovarianceSum whole = new CovarianceSum(whitener.rank());
    CovarianceSum passed = new CovarianceSum(whitener.rank());
    stream.forEach(
        whitener.matrix().transpose(),
        epoch -> {
          Matrix raw = epoch.raw();
          Complex analytic = epoch.thinned(0, analysis.step(band, rate));
          whole.add(raw);
          // Both parts together lose nothing of the band to the thinning.
          passed.add(analytic.real());
          passed.add(analytic.imaginary());
          epochs.add(Signals.ofThinned(sampling, band, () -> raw, () -> analytic));
        });
    broadband = whole.covariance();
    inBand = passed.covariance();
  }

  /** The covariance of the whitened, unfiltered data. */
  public Matrix dataCovariance() {
    return broadband;
  }

  /**
   * A network for each measure, without seed maps.
   *
   * @param extraction one that gives each parcel a signal
   * @param marked whether to judge leakage, which takes longer than most measures; else it is NaN
   */
  public List<AtlasNetwork> networks(ParcelSignals parcels, Extraction extraction, boolean marked) {
    int count = parcels.members().size();
    Nodes single = parcels.extract(extraction, () -> inBand);
    Supplier<Nodes> several = Once.of(() -> parcels.components(inBand));
    Map<Nodes, List<Measure>> bySignals = new LinkedHashMap<>();
    for (Measure measure : measures) {
      Nodes nodes =
          extraction.givesComponents(measure) ? several.get() : measure.unmix(single, inBand);
      bySignals.computeIfAbsent(nodes, key -> new ArrayList<>()).add(measure);
    }
    Map<Measure, Matrix> found = new HashMap<>();
    bySignals.forEach(
        (nodes, own) -> {
          MeasureSums sums =
              new MeasureSums(own, Measure.Pairing.among(count, nodes, band, sampling));
          for (Signals epoch : epochs) {
            Signals signals = epoch.mix(nodes.weights());
            sums.add(signals, signals);
          }
          own.forEach(measure -> found.put(measure, sums.result(measure)));
        });
    Optional<EdgeLeakage> leakage =
        marked ? Optional.of(leakage(single.weights(), parcels)) : Optional.empty();
    Matrix unknown = Matrix.missing(count, count);
    List<AtlasNetwork> networks = new ArrayList<>();
    for (Measure measure : measures) {
      Matrix values = measure.network(requireNonNull(found.get(measure)));
      networks.add(
          new AtlasNetwork(
              AtlasNetwork.at(band.name(), extraction, measure.label()),
              values,
              leakage.map(EdgeLeakage::crossTalk).orElse(unknown),
              leakage.map(fit -> fit.explained(measure, values)).orElse(unknown),
              Matrix.zeros(0, 0)));
    }
    return networks;
  }

  private EdgeLeakage leakage(Matrix weights, ParcelSignals parcels) {
    Matrix covariance = weights.transposeTimes(inBand.times(weights));
    return EdgeLeakage.fit(weights, parcels.sources().fields(), parcels.members(), covariance);
  }
}
