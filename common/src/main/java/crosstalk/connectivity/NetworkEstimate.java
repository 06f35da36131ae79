package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.extraction.SourcePairs;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.fault.Limits;
import crosstalk.fault.Setting;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.inverse.SourceFilters;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.EpochStream;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the estimators over one recording's epochs. Filtering and transforms are linear, so they are
 * done on as few signals as span all the parcels' own, and every band, extraction and estimator
 * shares one pass. A pass for covariances comes first where the filters need them; measures between
 * single sources take further ones.
 */
public final class NetworkEstimate {
  private final Analysis analysis;
  private final EpochStream stream;
  private final Matrix whitening;
  private final List<Sampling> samplings;
  private final List<Measure> measures;
  private final EpochBlocks blocks;
  private final List<CovarianceSum> covariances = new ArrayList<>();

  /** Each parcel's one filter, and its several where a measure takes several. */
  private record ParcelFilters(Nodes nodes, Nodes components) {}

  /** One band and extraction, with the weights that mix its signals from those on the basis. */
  private record View(
      Matrix mixing, BandResults results, List<Estimator.Accumulator> accumulators) {}

  /** Takes the whitener of the stream's channels. */
  public NetworkEstimate(Analysis analysis, EpochStream stream, Whitener whitener) {
    this.analysis = analysis;
    this.stream = stream;
    whitening = whitener.matrix().transpose();
    double rate = stream.recording().rate();
    int length = stream.epochs().get(0).length();
    samplings =
        analysis.bands().stream().map(band -> analysis.sampling(band, rate, length)).toList();
    measures = analysis.measures().stream().map(Measures::named).toList();
    blocks = EpochBlocks.of(stream.recording(), stream.epochs(), analysis.blockSeconds());
  }

  public EpochBlocks blocks() {
    return blocks;
  }

  /** The covariance of the whitened, unfiltered data over the epochs. */
  public Matrix dataCovariance() {
    return covariance(0);
  }

  /**
   * Gives every estimator's quantities, with as much of each epoch as is to be kept.
   *
   * @param normals the sources' directions where the filters have chosen none
   * @param members each parcel's sources
   */
  public Estimates run(
      List<Estimator> estimators,
      SourceFilters filters,
      Points positions,
      Points normals,
      List<int[]> members,
      Transform mriToHead,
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
    int[] seeds =
        Arrays.stream(analysis.seeds()).map(seed -> Arrays.binarySearch(present, seed)).toArray();
    List<BandSignals> all = signals(parcels, seeds, mriToHead, keeping);
    checkMemory(all);
    List<View> views = new ArrayList<>();
    for (BandSignals signals : all) {
      BandResults results = new BandResults(signals, present, members.size());
      Matrix mixing = signals.basis().transposeTimes(signals.nodes().weights());
      List<Estimator.Accumulator> started =
          estimators.stream().map(one -> one.start(signals, results)).toList();
      views.add(new View(mixing, results, started));
    }
    Fourier fourier = new Fourier(stream.epochs().get(0).length());
    Iterator<Span> spans = stream.epochs().iterator();
    Matrix toBasis = whitening.times(all.get(0).basis());
    stream.forEach(toBasis, epoch -> add(epoch, spans.next(), fourier, views));
    views.forEach(view -> view.accumulators.forEach(Estimator.Accumulator::finish));
    return BandResults.join(views.stream().map(View::results).toList());
  }

  /** Band by band, and within each, extraction by extraction. */
  private List<BandSignals> signals(
      ParcelSignals parcels, int[] seeds, Transform mriToHead, Keeping keeping) {
    List<Map<Extraction, ParcelFilters>> filters = filters(parcels);
    Matrix basis = basis(filters.stream().flatMap(own -> own.values().stream()).toList());
    List<Measure> ofSources = measures.stream().filter(Measure::hasSourceForm).toList();
    List<BandSignals> all = new ArrayList<>();
    for (int b = 0; b < filters.size(); b++) {
      int index = b;
      Band band = analysis.bands().get(b);
      Function<EpochBlocks.Block, SourcePairs> pairs =
          block -> new SourcePairs(ofSources, band, samplings.get(index), pass(block, index));
      SourceLevel sources = new SourceLevel(ofSources, blocks, pairs, parcels, seeds);
      for (Extraction extraction : analysis.extractions()) {
        ParcelFilters own = Objects.requireNonNull(filters.get(b).get(extraction.signal()));
        all.add(
            new BandSignals(
                analysis,
                band,
                extraction,
                samplings.get(b),
                blocks,
                own.nodes,
                own.components,
                basis,
                () -> covariance(index + 1),
                sources,
                mriToHead,
                keeping));
      }
    }
    return all;
  }

  /** Gives each epoch of a block, whitened and in a band, to an action. */
  private Consumer<Consumer<Signals>> pass(EpochBlocks.Block block, int band) {
    EpochStream part =
        new EpochStream(
            stream.recording(), stream.channels(), block.of(stream.epochs()), stream.filters());
    return action -> part.forEach(whitening, epoch -> action.accept(inBand(epoch, band)));
  }

  /** For each band, by extraction. Those with the same signal have the same filters. */
  private List<Map<Extraction, ParcelFilters>> filters(ParcelSignals parcels) {
    List<Map<Extraction, ParcelFilters>> byBand = new ArrayList<>();
    for (int band = 0; band < analysis.bands().size(); band++) {
      int index = band + 1;
      boolean asInFirst = band > 0 && !analysis.needsBandCovariance();
      Map<Extraction, ParcelFilters> own = asInFirst ? byBand.get(0) : new LinkedHashMap<>();
      for (Extraction extraction : analysis.extractions()) {
        own.computeIfAbsent(extraction.signal(), signal -> filters(parcels, signal, index));
      }
      byBand.add(own);
    }
    return byBand;
  }

  private ParcelFilters filters(ParcelSignals parcels, Extraction extraction, int index) {
    Nodes nodes = parcels.extract(extraction, () -> covariance(index));
    boolean several = measures.stream().anyMatch(extraction::givesComponents);
    return new ParcelFilters(nodes, several ? parcels.components(covariance(index)) : nodes);
  }

  /** An orthonormal basis of all the filters. A parcel's first component is its one signal. */
  private Matrix basis(List<ParcelFilters> filters) {
    Matrix span = Matrix.zeros(whitening.columns(), whitening.columns());
    for (ParcelFilters own : filters) {
      Matrix weights = own.components.weights();
      span.addRowGram(
          weights.scaleColumns(j -> 1 / Math.sqrt(Double.MIN_NORMAL + weights.dot(j, weights, j))));
    }
    return Eigen.of(span).above(1e-14).vectors();
  }

  private void checkMemory(List<BandSignals> all) {
    long samples = stream.epochs().stream().mapToLong(Span::length).sum();
    long values = 0;
    long series = 0;
    for (BandSignals signals : all) {
      long columns = signals.keepsEpochs() ? 1 + 2L * measures.size() : 0;
      values += columns * signals.parcelCount() * stream.epochs().size();
      int step = analysis.seriesStep(signals.band(), stream.recording().rate());
      series += signals.keepsSeries() ? samples * signals.parcelCount() / step : 0;
    }
    // Values are held three times: as they come, over the whole atlas, and encoded.
    String name = stream.recording().name();
    Limits.checkMemory(
        name + ", unless " + Setting.KEEP + " is matrices,", 3 * Double.BYTES * values);
    Limits.checkMemory("The time series of " + name, Float.BYTES * series);
  }

  private void add(EpochStream.Epoch epoch, Span span, Fourier fourier, List<View> views) {
    String onset = Double.toString(span.from() / stream.recording().rate());
    Map<Span, Complex> transforms = new HashMap<>();
    Function<Span, Complex> transform = bins -> Complex.transform(epoch.raw(), fourier, bins);
    List<Span> bands = Span.cut(views.size(), analysis.extractions().size());
    for (int band = 0; band < bands.size(); band++) {
      Signals data = inBand(epoch, band);
      for (View view : bands.get(band).of(views)) {
        Function<Span, Complex> mixed =
            bins ->
                transforms.computeIfAbsent(bins, transform).map(part -> part.times(view.mixing));
        Coordinates at = view.results.at().with(Dimension.ONSET, onset);
        ParcelEpoch own = new ParcelEpoch(at, data.mix(view.mixing), data, mixed);
        view.accumulators.forEach(accumulator -> accumulator.add(own));
      }
    }
  }

  /** Index 0 is the unfiltered data, and each band follows. */
  private Matrix covariance(int index) {
    if (covariances.isEmpty()) {
      Stream.generate(() -> new CovarianceSum(whitening.columns()))
          .limit(analysis.needsBandCovariance() ? 1 + analysis.bands().size() : 1)
          .forEach(covariances::add);
      stream.forEach(
          whitening,
          epoch -> {
            for (int k = 0; k < covariances.size(); k++) {
              covariances.get(k).add(k == 0 ? epoch.raw() : epoch.bandPassed(k - 1));
            }
          });
    }
    return covariances.get(index).covariance();
  }

  private Signals inBand(EpochStream.Epoch epoch, int band) {
    Band range = analysis.bands().get(band);
    int step = samplings.get(band).step();
    return analysis.step() == Analysis.AS_BANDS_ALLOW
        ? Signals.ofThinned(samplings.get(band), range, epoch::raw, () -> epoch.thinned(band, step))
        : Signals.of(samplings.get(band), range, epoch::raw, () -> epoch.analytic(band));
  }
}
