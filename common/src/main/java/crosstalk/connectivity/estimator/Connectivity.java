package crosstalk.connectivity.estimator;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.NetworkKey;
import crosstalk.connectivity.ParcelEpoch;
import crosstalk.connectivity.extraction.Extraction;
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
          new Storage("subject_edges", "value", true, ""));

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
  public Accumulator start(BandSignals signals) {
    return new MeasureSums(signals);
  }

  private static final class MeasureSums implements Accumulator {
    private final BandSignals signals;
    private final List<Measure> measures;
    private final CovarianceSum observed;
    private final Map<Measure, Measure.Accumulator> accumulators = new HashMap<>();
    private final List<Consumer<ParcelEpoch>> steps = new ArrayList<>();

    MeasureSums(BandSignals signals) {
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
      if (signals.collector().isEmpty()) {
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
      int index = measures.indexOf(measure);
      Measure.Accumulator accumulator =
          signals.collector().isPresent()
              ? EpochwiseAccumulator.start(
                  measure,
                  pairing(nodes),
                  values -> signals.collector().get().addNetwork(index, values))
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
    }

    @Override
    public void finish(BandResults results) {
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
        NetworkKey key =
            new NetworkKey(
                signals.band().name(), extraction, signals.analysis().measures().get(index));
        Matrix explained = leakage.explained(measure, values);
        quantities(
                new AtlasNetwork(key, values, leakage.crossTalk(), explained, Matrix.zeros(0, 0)))
            .forEach(results::add);
      }
    }
  }
}
