package crosstalk.connectivity.estimator;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.KeptQuantities;
import crosstalk.connectivity.NetworkKey;
import crosstalk.connectivity.ParcelEpoch;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Signals;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.recording.CovarianceSum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Each measure between every two parcels, with what leakage alone would give. */
public final class Connectivity implements Estimator {
  public static final QuantityType EDGES =
      new QuantityType(
          "edge",
          "connectivity",
          "%s connectivity",
          Element.EDGE,
          List.of(Dimension.BAND, Dimension.EXTRACTION, Dimension.MEASURE),
          Scale.LINEAR,
          Unit.NONE,
          List.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER, Trait.SPREAD_BY_LEAKAGE),
          new Storage("subject_edges", "value", Storage.Files.BY_SUBJECT, ""));

  private static final QuantityType CROSS_TALK = EDGES.annotation("crosstalk", Unit.NONE);
  private static final QuantityType FROM_LEAKAGE = EDGES.annotation("from_leakage", Unit.NONE);
  public static final QuantityType STRONG = EDGES.annotation("strong", Unit.COUNT);
  private static final QuantityType MARKED = EDGES.annotation("leakage", Unit.COUNT);

  /** The columns of a table of edges, for one network. */
  public static List<Quantity> quantities(AtlasNetwork network) {
    int size = network.values().rows();
    Matrix strong = Matrix.zeros(size, size);
    Matrix marked = Matrix.zeros(size, size);
    for (AtlasNetwork.Edge edge : network.strongEdges()) {
      strong.set(edge.first(), edge.second(), 1);
      marked.set(edge.first(), edge.second(), edge.marked() ? 1 : 0);
    }
    Coordinates at = network.key().coordinates();
    return List.of(
        Quantity.of(EDGES, at, network.values()),
        Quantity.of(CROSS_TALK, at, network.crossTalk()),
        Quantity.of(FROM_LEAKAGE, at, network.explained()),
        Quantity.of(STRONG, at, strong),
        Quantity.of(MARKED, at, marked));
  }

  /** A subject's networks, in the order of {@link NetworkKey#all}. */
  public static List<AtlasNetwork> networks(Estimates estimates, Analysis analysis) {
    List<AtlasNetwork> networks = new ArrayList<>();
    for (NetworkKey key : NetworkKey.all(analysis)) {
      networks.add(
          new AtlasNetwork(
              key,
              estimates.get(EDGES, key.coordinates()),
              estimates.get(CROSS_TALK, key.coordinates()),
              estimates.get(FROM_LEAKAGE, key.coordinates()),
              estimates.seedMaps().get(networks.size()).toDoubles()));
    }
    return networks;
  }

  @Override
  public List<QuantityType> types() {
    return List.of(EDGES);
  }

  @Override
  public Accumulator start(BandSignals signals, BandResults results) {
    return new MeasureSums(signals, results);
  }

  private static final class MeasureSums implements Accumulator {
    private final BandSignals signals;
    private final BandResults results;
    private final List<Measure> measures;
    private final CovarianceSum observed;
    private final Map<Measure, Measure.Accumulator> accumulators = new HashMap<>();
    private final Map<Measure, Matrix> lastEpoch = new HashMap<>();
    private final List<Consumer<ParcelEpoch>> steps = new ArrayList<>();

    MeasureSums(BandSignals signals, BandResults results) {
      this.results = results;
      this.signals = signals;
      measures = signals.analysis().measures().stream().map(Measures::named).toList();
      observed = new CovarianceSum(signals.parcelCount());
      if (!signals.extraction().isAfter()) {
        startMeasures();
      }
    }

    /** Measures of the same signals share their sums, unless each epoch's values are kept. */
    private void startMeasures() {
      Nodes components = signals.components().in(signals.basis());
      startTogether(Measure::isMultivariate, components, mixing(components));
      if (!signals.keepsEpochs()) {
        startTogether(
            Measure::hasSourceForm, signals.nodes().in(signals.basis()), ParcelEpoch::parcels);
      }
      measures.stream()
          .filter(measure -> !accumulators.containsKey(measure))
          .forEach(this::startAlone);
    }

    private void startTogether(
        Predicate<Measure> which, Nodes nodes, Function<ParcelEpoch, Signals> input) {
      List<Measure> chosen = measures.stream().filter(which).toList();
      List<Measure.Accumulator> started = Measure.startAll(chosen, pairing(nodes));
      IntStream.range(0, chosen.size())
          .forEach(m -> accumulators.put(chosen.get(m), started.get(m)));
      feed(started, input);
    }

    private void startAlone(Measure measure) {
      Nodes nodes =
          (measure.isJoint()
                  ? measure.unmix(signals.nodes(), signals.covariance().get())
                  : signals.nodes())
              .in(signals.basis());

      Measure.Accumulator accumulator =
          signals.keepsEpochs()
              ? EpochwiseAccumulator.start(
                  measure, pairing(nodes), values -> lastEpoch.put(measure, values))
              : measure.start(pairing(nodes));
      accumulators.put(measure, accumulator);
      feed(List.of(accumulator), measure.isJoint() ? mixing(nodes) : ParcelEpoch::parcels);
    }

    private void feed(List<Measure.Accumulator> started, Function<ParcelEpoch, Signals> input) {
      steps.add(
          epoch -> {
            Signals own = input.apply(epoch);
            started.forEach(accumulator -> accumulator.add(own, own));
          });
    }

    private static Function<ParcelEpoch, Signals> mixing(Nodes nodes) {
      return epoch -> epoch.data().mix(nodes.weights());
    }

    private Measure.Pairing pairing(Nodes nodes) {
      return Measure.Pairing.among(
          signals.parcelCount(), nodes, signals.band(), signals.sampling());
    }

    @Override
    public void add(ParcelEpoch epoch) {
      observed.add(epoch.parcels().analytic().real());
      steps.forEach(step -> step.accept(epoch));
      if (signals.keepsEpochs()) {
        measures.forEach(measure -> keep(measure, epoch.at()));
      }
    }

    /**
     * Each parcel's mean edge and its degree in the tree; NaN for a measure that needs several
     * epochs.
     */
    private void keep(Measure measure, Coordinates epoch) {
      Matrix found = lastEpoch.getOrDefault(measure, Element.EDGE.missing(signals.parcelCount()));
      Matrix values =
          Matrix.of(found.rows(), found.rows(), (i, j) -> (found.get(i, j) + found.get(j, i)) / 2);
      double[] degrees = GraphMeasures.degreesInTree(values);
      results.add(KeptQuantities.ofEpochs(measure.label()), epoch, GraphMeasures.strengths(values));
      results.add(
          KeptQuantities.ofEpochs(measure.label() + KeptQuantities.TREE_DEGREE), epoch, degrees);
    }

    @Override
    public void finish() {
      Extraction extraction = signals.extraction();
      EdgeLeakage leakage = signals.sources().leakage(signals.nodes(), observed.covariance());
      results.addSeedMaps(signals.sources().seedMaps(extraction, signals.nodes()));
      for (int index = 0; index < measures.size(); index++) {
        Measure measure = measures.get(index);
        Matrix values =
            measure.network(
                extraction.isAfter()
                    ? signals.sources().matrix(extraction, index)
                    : Objects.requireNonNull(accumulators.get(measure)).result());
        NetworkKey key = new NetworkKey(signals.band().name(), extraction, measure.label());
        Matrix explained = leakage.explained(measure, values);
        quantities(
                new AtlasNetwork(key, values, leakage.crossTalk(), explained, Matrix.zeros(0, 0)))
            .forEach(results::add);
      }
    }
  }
}
