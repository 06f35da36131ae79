package crosstalk.connectivity;

import crosstalk.geometry.Points;
import crosstalk.graph.GraphMeasures;
import crosstalk.inverse.SourceFilters;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.measure.Measure;
import crosstalk.measure.Measures;
import crosstalk.measure.Nodes;
import crosstalk.measure.Sampling;
import crosstalk.measure.Signals;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochStream;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates one subject's networks. Filtering and transforms are linear, so they are done on as few
 * signals as span all that is wanted, and every band, extraction and measure shares one pass. A
 * pass for covariances comes first where the filters need them; sources take further ones.
 */
public final class NetworkEstimate {
  private final Analysis analysis;
  private final EpochStream stream;
  private final Matrix whitening;
  private final Sampling sampling;
  private final List<Measure> measures;
  private final List<CovarianceSum> covariances = new ArrayList<>();

  /** Takes the whitener of the stream's channels. */
  public NetworkEstimate(Analysis analysis, EpochStream stream, Whitener whitener) {
    this.analysis = analysis;
    this.stream = stream;
    whitening = whitener.matrix().transpose();
    sampling = analysis.sampling(stream.recording().rate(), stream.epochs().get(0).length());
    measures = analysis.measures().stream().map(Measures::named).toList();
  }

  /** The whitened data's, unfiltered, over the epochs. */
  public Matrix dataCovariance() {
    return covariance(0);
  }

  /**
   * Gives the networks.
   *
   * @param normals the sources' directions where the filters have chosen none
   * @param members each parcel's sources
   */
  public Networks run(
      SourceFilters filters, Points positions, Points normals, List<int[]> members) {
    int[] present =
        IntStream.range(0, members.size())
            .filter(parcel -> members.get(parcel).length > 0)
            .toArray();
    ParcelSignals parcels =
        new ParcelSignals(
            new Nodes(filters.filters(), filters.fields(), positions),
            filters.orientations().orElse(normals),
            Arrays.stream(present).mapToObj(members::get).toList());
    List<List<Signal>> byBand =
        IntStream.range(0, analysis.bands().size())
            .mapToObj(
                band ->
                    analysis.extractions().stream()
                        .map(Extraction::signal)
                        .distinct()
                        .map(
                            extraction ->
                                new Signal(
                                    band,
                                    extraction,
                                    parcels.extract(extraction, () -> covariance(band + 1))))
                        .toList())
            .toList();
    List<Signal> signals = byBand.stream().flatMap(List::stream).toList();
    pass(signals);
    int[] seeds =
        Arrays.stream(analysis.seeds()).map(seed -> Arrays.binarySearch(present, seed)).toArray();
    List<Networks.View> views = new ArrayList<>();
    for (List<Signal> ofBand : byBand) {
      SourceLevel sources =
          new SourceLevel(
              new SourcePairs(
                  sourcePasses(ofBand.get(0).band),
                  measures.stream().filter(m -> !m.isJoint()).toList()),
              measures,
              parcels,
              seeds);
      for (Extraction extraction : analysis.extractions()) {
        views.add(
            ofBand.stream()
                .filter(signal -> signal.extraction == extraction.signal())
                .findFirst()
                .orElseThrow()
                .view(extraction, parcels, sources));
      }
    }
    return new Networks(present, views, signals.get(0).spectrum.meanDensity());
  }

  /** Broadband first, then each band. */
  private Matrix covariance(int place) {
    if (covariances.isEmpty()) {
      Stream.generate(() -> new CovarianceSum(whitening.columns()))
          .limit(analysis.needsBandCovariance() ? 1 + analysis.bands().size() : 1)
          .forEach(covariances::add);
      stream.forEach(
          whitening,
          epoch ->
              IntStream.range(0, covariances.size())
                  .forEach(
                      k ->
                          covariances
                              .get(k)
                              .add(k == 0 ? epoch.raw() : epoch.analytic(k - 1).real())));
    }
    return covariances.get(place).covariance();
  }

  private void pass(List<Signal> signals) {
    Matrix span = Matrix.zeros(whitening.columns(), whitening.columns());
    signals.forEach(
        signal ->
            span.addRowGram(
                signal
                    .nodes
                    .weights()
                    .scaleColumns(
                        j ->
                            1
                                / Math.sqrt(
                                    Double.MIN_NORMAL
                                        + signal
                                            .nodes
                                            .weights()
                                            .dot(j, signal.nodes.weights(), j)))));
    Matrix basis = Eigen.of(span).above(1e-14).vectors();
    List<BiConsumer<Signals, Complex>> steps =
        signals.stream().map(signal -> signal.start(basis)).toList();
    Fourier fourier = new Fourier(stream.epochs().get(0).length());
    stream.forEach(
        whitening.times(basis),
        epoch -> {
          Complex transforms =
              Complex.transform(epoch.raw(), fourier, signals.get(0).spectrum.bins());
          Map<Integer, Signals> bands = new HashMap<>();
          IntStream.range(0, steps.size())
              .forEach(
                  s ->
                      steps
                          .get(s)
                          .accept(
                              bands.computeIfAbsent(
                                  signals.get(s).band, band -> inBand(epoch, band)),
                              transforms));
        });
  }

  private Signals inBand(EpochStream.Epoch epoch, int band) {
    return Signals.of(sampling, analysis.bands().get(band), epoch::raw, () -> epoch.analytic(band));
  }

  private SourcePairs.Passes sourcePasses(int band) {
    return new SourcePairs.Passes() {
      @Override
      public void forEach(Consumer<Signals> action) {
        stream.forEach(whitening, epoch -> action.accept(inBand(epoch, band)));
      }

      @Override
      public Measure.Pairing pairing(Nodes seeds, Nodes targets, boolean forMaps) {
        return new Measure.Pairing(seeds, targets, analysis.bands().get(band), sampling, forMaps);
      }
    };
  }

  /** The parcels' signals in one band by one extraction, and all that is summed of them. */
  private final class Signal {
    private final int band;
    private final Extraction extraction;
    private final Nodes nodes;
    private final Spectrum spectrum;
    private final CovarianceSum observed;
    private final List<Measure.Tally> tallies = new ArrayList<>();

    Signal(int band, Extraction extraction, Nodes nodes) {
      this.band = band;
      this.extraction = extraction;
      this.nodes = nodes;
      spectrum =
          new Spectrum(
              analysis.bands(),
              stream.recording().rate(),
              stream.epochs().get(0).length(),
              nodes.size());
      observed = new CovarianceSum(nodes.size());
    }

    /** Gives what to do with each epoch's data on a basis, and their transforms. */
    BiConsumer<Signals, Complex> start(Matrix basis) {
      Matrix weights = nodes.in(basis).weights();
      List<Measure> wanted = analysis.extractions().contains(extraction) ? measures : List.of();
      List<Nodes> own =
          wanted.stream()
              .map(
                  measure ->
                      (measure.isJoint() ? measure.unmix(nodes, covariance(band + 1)) : nodes)
                          .in(basis))
              .toList();
      IntStream.range(0, own.size())
          .forEach(
              m ->
                  tallies.add(
                      wanted
                          .get(m)
                          .start(sourcePasses(band).pairing(own.get(m), own.get(m), false))));
      return (data, transforms) -> {
        Signals shared = data.mix(weights);
        observed.add(shared.analytic().real());
        spectrum.add(transforms.map(part -> part.times(weights)));
        for (int m = 0; m < own.size(); m++) {
          Signals signals = wanted.get(m).isJoint() ? data.mix(own.get(m).weights()) : shared;
          tallies.get(m).add(signals, signals);
        }
      };
    }

    Networks.View view(Extraction as, ParcelSignals parcels, SourceLevel sources) {
      Leakage leakage =
          Leakage.fit(
              nodes.weights(),
              parcels.sources().fields(),
              parcels.members(),
              observed.covariance());
      List<FloatMatrix> maps = sources.seedMaps(as, nodes);
      return new Networks.View(
          nodes.positions(),
          spectrum.relative(analysis.bands().get(band)),
          leakage.crossTalk(),
          IntStream.range(0, measures.size())
              .mapToObj(
                  m -> {
                    Measure measure = measures.get(m);
                    Matrix found = as.isAfter() ? sources.matrix(as, m) : tallies.get(m).result();
                    Matrix values =
                        Matrix.of(
                            found.rows(),
                            found.rows(),
                            (i, j) ->
                                i == j
                                    ? measure.underLeakage(1)
                                    : (found.get(i, j) + found.get(j, i)) / 2);
                    return new Networks.Network(
                        values,
                        leakage.explained(measure, values),
                        GraphMeasures.of(values, analysis.seed()),
                        maps.get(m));
                  })
              .toList());
    }
  }
}
