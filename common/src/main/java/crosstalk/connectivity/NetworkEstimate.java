package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.extraction.SourcePairs;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.fault.Limits;
import crosstalk.fault.Setting;
import crosstalk.geometry.Points;
import crosstalk.inverse.SourceFilters;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochStream;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
  private final List<Sampling> samplings;
  private final List<Measure> measures;
  private final List<CovarianceSum> covariances = new ArrayList<>();

  /**
   * A subject's networks, and their epochs.
   *
   * @param epochs for each of the networks' views; none if they are not kept
   */
  public record Found(Networks networks, List<EpochValues> epochs) {}

  /** Takes the whitener of the stream's channels. */
  public NetworkEstimate(Analysis analysis, EpochStream stream, Whitener whitener) {
    this.analysis = analysis;
    this.stream = stream;
    whitening = whitener.matrix().transpose();
    samplings =
        analysis.bands().stream()
            .map(
                band ->
                    analysis.sampling(
                        band, stream.recording().rate(), stream.epochs().get(0).length()))
            .toList();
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
    return run(filters, positions, normals, members, Keeping.MATRICES).networks();
  }

  /** The same, with as much of each epoch as is wanted. */
  public Found run(
      SourceFilters filters,
      Points positions,
      Points normals,
      List<int[]> members,
      Keeping keeping) {
    int[] present =
        IntStream.range(0, members.size())
            .filter(parcel -> members.get(parcel).length > 0)
            .toArray();
    ParcelSignals parcels =
        new ParcelSignals(
            new Nodes(filters.filters(), filters.fields(), positions),
            filters.orientations().orElse(normals),
            Arrays.stream(present).mapToObj(members::get).toList());
    Map<Extraction, Nodes> inAnyBand = new EnumMap<>(Extraction.class);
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
                                    analysis.needsBandCovariance()
                                        ? parcels.extract(extraction, () -> covariance(band + 1))
                                        : inAnyBand.computeIfAbsent(
                                            extraction,
                                            one -> parcels.extract(one, this::dataCovariance)),
                                    measures.stream().anyMatch(extraction::givesComponents)
                                        ? Optional.of(parcels.components(covariance(band + 1)))
                                        : Optional.empty(),
                                    keeping))
                        .toList())
            .toList();
    List<Signal> signals = byBand.stream().flatMap(List::stream).toList();
    if (keeping != Keeping.MATRICES) {
      Limits.checkMemory(
          stream.recording().name() + ", unless " + Setting.KEEP + " is matrices,",
          signals.stream().mapToLong(one -> one.log.valueBytes(stream.epochs().size())).sum());
    }
    if (keeping == Keeping.TIME_SERIES) {
      long samples = stream.epochs().stream().mapToLong(Span::length).sum();
      Limits.checkMemory(
          "The time series of " + stream.recording().name(),
          signals.stream().mapToLong(signal -> signal.log.seriesBytes(samples)).sum());
    }
    pass(signals);
    int[] seeds =
        Arrays.stream(analysis.seeds()).map(seed -> Arrays.binarySearch(present, seed)).toArray();
    List<Networks.View> views = new ArrayList<>();
    List<EpochValues> epochs = new ArrayList<>();
    for (List<Signal> ofBand : byBand) {
      SourceLevel sources =
          new SourceLevel(
              new SourcePairs(
                  sourcePasses(ofBand.get(0).band),
                  measures.stream().filter(Measure::hasSourceForm).toList()),
              measures,
              parcels,
              seeds);
      for (Extraction extraction : analysis.extractions()) {
        Signal signal =
            ofBand.stream()
                .filter(one -> one.extraction == extraction.signal())
                .findFirst()
                .orElseThrow();
        views.add(signal.view(extraction, parcels, sources));
        if (keeping != Keeping.MATRICES) {
          EpochValues values = signal.log.values();
          epochs.add(extraction.isAfter() ? values.powerOnly(measures.size()) : values);
        }
      }
    }
    return new Found(new Networks(present, views, signals.get(0).spectrum.meanDensity()), epochs);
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
                      k -> covariances.get(k).add(k == 0 ? epoch.raw() : epoch.bandPassed(k - 1))));
    }
    return covariances.get(place).covariance();
  }

  private void pass(List<Signal> signals) {
    Matrix span = Matrix.zeros(whitening.columns(), whitening.columns());
    for (Signal signal : signals) {
      Matrix weights = signal.components.weights(); // the first of them is the parcel's one signal
      span.addRowGram(
          weights.scaleColumns(j -> 1 / Math.sqrt(Double.MIN_NORMAL + weights.dot(j, weights, j))));
    }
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
    Band range = analysis.bands().get(band);
    int step = analysis.step(range, stream.recording().rate());
    return analysis.step() == Analysis.AS_BANDS_ALLOW
        ? Signals.ofThinned(samplings.get(band), range, epoch::raw, () -> epoch.thinned(band, step))
        : Signals.of(samplings.get(band), range, epoch::raw, () -> epoch.analytic(band));
  }

  private SourcePairs.Passes sourcePasses(int band) {
    return new SourcePairs.Passes() {
      @Override
      public void forEach(Consumer<Signals> action) {
        stream.forEach(whitening, epoch -> action.accept(inBand(epoch, band)));
      }

      @Override
      public Measure.Pairing pairing(Nodes seeds, Nodes targets, boolean forMaps) {
        return new Measure.Pairing(
            seeds, targets, analysis.bands().get(band), samplings.get(band), forMaps);
      }
    };
  }

  /** The parcels' signals in one band by one extraction, and all that is summed of them. */
  private final class Signal {
    private final int band;
    private final Extraction extraction;
    private final Nodes nodes;
    private final Nodes components;
    private final Spectrum spectrum;
    private final CovarianceSum observed;
    private final Keeping keeping;
    private final EpochLog log;
    private final List<Measure.Tally> tallies = new ArrayList<>();

    Signal(int band, Extraction extraction, Nodes nodes, Optional<Nodes> several, Keeping keeping) {
      components = several.orElse(nodes);
      this.keeping = keeping;
      this.band = band;
      this.extraction = extraction;
      this.nodes = nodes;
      spectrum = emptySpectrum();
      observed = new CovarianceSum(nodes.size());
      log =
          new EpochLog(
              nodes.size(),
              measures.size(),
              analysis.bands().get(band),
              stream.recording().rate(),
              analysis.step(analysis.bands().get(band), stream.recording().rate()));
    }

    private Spectrum emptySpectrum() {
      return new Spectrum(
          analysis.bands(),
          stream.recording().rate(),
          stream.epochs().get(0).length(),
          nodes.size());
    }

    private Measure.Tally tally(int measure, Nodes own) {
      Measure.Pairing pairing = sourcePasses(band).pairing(own, own, false);
      return keeping == Keeping.MATRICES
          ? measures.get(measure).start(pairing)
          : EpochwiseTally.start(
              measures.get(measure), pairing, values -> log.addNetwork(measure, values));
    }

    private void keep(Signals signals, Complex transforms) {
      if (keeping != Keeping.MATRICES) {
        Spectrum own = emptySpectrum();
        own.add(transforms);
        log.addPower(own.relative(analysis.bands().get(band)));
      }
      if (keeping == Keeping.TIME_SERIES) {
        log.addSeries(signals.analytic().real());
      }
    }

    /** Gives what to do with each epoch's data on a basis, and their transforms. */
    BiConsumer<Signals, Complex> start(Matrix basis) {
      Nodes plain = nodes.in(basis);
      Matrix weights = plain.weights();
      List<Measure> wanted = analysis.extractions().contains(extraction) ? measures : List.of();
      List<Nodes> own =
          wanted.stream()
              .map(
                  measure ->
                      (measure.isJoint() ? measure.unmix(nodes, covariance(band + 1)) : nodes)
                          .in(basis))
              .toList();
      Nodes several = components.in(basis);
      Iterator<Measure.Tally> multivariate =
          Measure.startAll(
                  wanted.stream().filter(Measure::isMultivariate).toList(),
                  Measure.Pairing.among(
                      nodes.size(), several, analysis.bands().get(band), samplings.get(band)))
              .iterator();
      Predicate<Measure> shares = measure -> keeping == Keeping.MATRICES && measure.hasSourceForm();
      Iterator<Measure.Tally> sharing =
          Measure.startAll(
                  wanted.stream().filter(shares).toList(),
                  sourcePasses(band).pairing(plain, plain, false))
              .iterator();
      for (int m = 0; m < own.size(); m++) {
        if (wanted.get(m).isMultivariate()) {
          tallies.add(multivariate.next());
        } else {
          tallies.add(shares.test(wanted.get(m)) ? sharing.next() : tally(m, own.get(m)));
        }
      }
      return (data, transforms) -> {
        Signals shared = data.mix(weights);
        Signals together = data.mix(several.weights());
        observed.add(shared.analytic().real());
        Complex mixed = transforms.map(part -> part.times(weights));
        spectrum.add(mixed);
        keep(shared, mixed);
        for (int m = 0; m < own.size(); m++) {
          Signals signals =
              wanted.get(m).isJoint()
                  ? data.mix(own.get(m).weights())
                  : wanted.get(m).isMultivariate() ? together : shared;
          tallies.get(m).add(signals, signals);
        }
      };
    }

    Networks.View view(Extraction as, ParcelSignals parcels, SourceLevel sources) {
      EdgeLeakage leakage =
          EdgeLeakage.fit(
              nodes.weights(),
              parcels.sources().fields(),
              parcels.members(),
              observed.covariance());
      List<FloatMatrix> maps = sources.seedMaps(as, nodes);
      return new Networks.View(
          nodes.positions(),
          spectrum.relative(analysis.bands().get(band)),
          spectrum.absolute(analysis.bands().get(band)),
          leakage.crossTalk(),
          IntStream.range(0, measures.size())
              .mapToObj(
                  m -> {
                    Measure measure = measures.get(m);
                    Matrix found = as.isAfter() ? sources.matrix(as, m) : tallies.get(m).result();
                    Matrix values = measure.network(found);
                    return new Networks.Network(
                        values,
                        leakage.explained(measure, values),
                        measure.isDirected()
                            ? GraphMeasures.none(values.rows())
                            : GraphMeasures.of(values, analysis.annealings(), analysis.seed()),
                        maps.get(m));
                  })
              .toList());
    }
  }
}
