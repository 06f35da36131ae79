package crosstalk.connectivity.estimator;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.KeptQuantities;
import crosstalk.connectivity.ParcelEpoch;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.BlockSums;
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
import java.util.function.Predicate;

/** Each measure between every two parcels, with what leakage alone would give. */
public final class Connectivity implements Estimator {
  public static final QuantityType EDGES =
      new QuantityType(
          "edge",
          "connectivity",
          "%s connectivity",
          Element.EDGE,
          Dimension.OF_NETWORKS,
          Scale.LINEAR,
          Unit.NONE,
          List.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER, Trait.SPREAD_BY_LEAKAGE),
          new Storage("subject_edges", "value", Storage.Files.BY_SUBJECT, ""));

  /** It is stored once for a band and extraction, as it does not depend on the measure. */
  private static final QuantityType CROSS_TALK =
      QuantityType.untested(
          Element.EDGE,
          Dimension.OF_SIGNALS,
          Unit.NONE,
          EDGES.annotation("crosstalk", Unit.NONE).storage());

  private static final QuantityType FROM_LEAKAGE = EDGES.annotation("from_leakage", Unit.NONE);
  public static final QuantityType STRONG = EDGES.annotation("strong", Unit.COUNT);

  /** The columns of a table of edges. Which edges are strong or marked is derived, not stored. */
  public static List<Quantity> columns(List<AtlasNetwork> networks) {
    List<Quantity> parts = new ArrayList<>();
    for (AtlasNetwork network : networks) {
      int size = network.values().rows();
      Matrix strong = Matrix.zeros(size, size);
      Matrix marked = Matrix.zeros(size, size);
      for (AtlasNetwork.Edge edge : network.strongEdges()) {
        strong.set(edge.first(), edge.second(), 1);
        marked.set(edge.first(), edge.second(), edge.marked() ? 1 : 0);
      }
      Coordinates at = network.at();
      parts.add(Quantity.of(EDGES, at, network.values()));
      parts.add(Quantity.of(EDGES.annotation("crosstalk", Unit.NONE), at, network.crossTalk()));
      parts.add(Quantity.of(FROM_LEAKAGE, at, network.explained()));
      parts.add(Quantity.of(STRONG, at, strong));
      parts.add(Quantity.of(EDGES.annotation("leakage", Unit.COUNT), at, marked));
    }
    return Quantity.join(parts);
  }

  /** A subject's networks: band by band, then by extraction, and then by measure. */
  public static List<AtlasNetwork> networks(Estimates estimates) {
    List<AtlasNetwork> networks = new ArrayList<>();
    for (Quantity.Slice edges : Quantity.slices(estimates.quantities(), EDGES).toList()) {
      Matrix crossTalk = estimates.get(CROSS_TALK, edges.at());
      Matrix explained = estimates.get(FROM_LEAKAGE, edges.at());
      Matrix seedMaps = estimates.seedMaps().get(networks.size()).toDoubles();
      networks.add(new AtlasNetwork(edges.at(), edges.values(), crossTalk, explained, seedMaps));
    }
    return networks;
  }

  @Override
  public List<QuantityType> types() {
    return List.of(EDGES);
  }

  @Override
  public Accumulator start(BandSignals signals, BandResults results) {
    return new EdgeSums(signals, results);
  }

  private static final class EdgeSums implements Accumulator {
    private final BandSignals signals;
    private final BandResults results;
    private final List<Measure> measures;
    private final CovarianceSum observed;
    private final Nodes single;

    /** Measures of the same signals share their sums. An extraction after the measure has none. */
    private final Map<Measure, BlockSums> sums = new HashMap<>();

    EdgeSums(BandSignals signals, BandResults results) {
      this.results = results;
      this.signals = signals;
      measures = signals.analysis().measures().stream().map(Measures::named).toList();
      observed = new CovarianceSum(signals.parcelCount());
      single = signals.nodes().in(signals.basis());
      if (!signals.extraction().isAfter()) {
        start(Measure::hasSourceForm, single);
        start(Measure::isMultivariate, signals.components().in(signals.basis()));
        measures.stream().filter(measure -> !sums.containsKey(measure)).forEach(this::startAlone);
      }
    }

    private void startAlone(Measure measure) {
      start(
          measure::equals,
          measure.isJoint()
              ? measure.unmix(signals.nodes(), signals.covariance().get()).in(signals.basis())
              : single);
    }

    private void start(Predicate<Measure> which, Nodes nodes) {
      List<Measure> chosen = measures.stream().filter(which).toList();
      Measure.Pairing pairing =
          Measure.Pairing.among(signals.parcelCount(), nodes, signals.band(), signals.sampling());
      BlockSums shared = new BlockSums(chosen, pairing, signals.blocks());
      chosen.forEach(measure -> sums.put(measure, shared));
    }

    @Override
    public void add(ParcelEpoch epoch) {
      observed.add(epoch.parcels().analytic().real());
      Map<BlockSums, Signals> given = new HashMap<>();
      for (Measure measure : measures) {
        BlockSums own = sums.get(measure);
        if (own != null && !given.containsKey(own)) {
          Nodes nodes = own.pairing().seeds();
          Signals mixed =
              nodes.equals(single) ? epoch.parcels() : epoch.data().mix(nodes.weights());
          own.add(mixed);
          given.put(own, mixed);
        }
        if (signals.keepsEpochs()) {
          Matrix values =
              own != null && measure.hasEpochForm()
                  ? own.inLastEpoch(measure, Objects.requireNonNull(given.get(own)))
                  : Element.EDGE.missing(signals.parcelCount());
          keep(measure.label(), epoch.at(), values);
        }
      }
    }

    /** Keeps each parcel's mean edge in an epoch, and its degree in the tree. */
    private void keep(String measure, Coordinates epoch, Matrix found) {
      Matrix values =
          Matrix.of(found.rows(), found.rows(), (i, j) -> (found.get(i, j) + found.get(j, i)) / 2);
      double[] degrees = GraphMeasures.degreesInTree(values);
      results.add(KeptQuantities.ofEpochs(measure), epoch, GraphMeasures.strengths(values));
      results.add(KeptQuantities.ofEpochs(measure + KeptQuantities.TREE_DEGREE), epoch, degrees);
    }

    @Override
    public void finish() {
      Extraction extraction = signals.extraction();
      EdgeLeakage leakage = signals.sources().leakage(signals.nodes(), observed.covariance());
      Map<Measure, Matrix> seedMaps = signals.sources().seedMaps(extraction, signals.nodes());
      for (Measure measure : measures) {
        BlockSums own = sums.get(measure);
        Matrix values =
            measure.network(
                own == null ? signals.sources().matrix(extraction, measure) : own.result(measure));
        Coordinates at = results.at().with(Dimension.MEASURE, measure.label());
        results.add(Quantity.of(EDGES, at, values));
        results.add(Quantity.of(FROM_LEAKAGE, at, leakage.explained(measure, values)));
        results.addSeedMaps(seedMaps.getOrDefault(measure, Matrix.zeros(0, 0)).toFloats());
      }
      results.add(Quantity.of(CROSS_TALK, results.at(), leakage.crossTalk()));
    }
  }
}
