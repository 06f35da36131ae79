package crosstalk.job.hubs;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.job.parcellate.NamedParcellation;
import crosstalk.parcellation.Parcel;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.simulation.HubGraph;
import crosstalk.simulation.ImagedHead;
import crosstalk.simulation.LeakageScenario;
import crosstalk.simulation.RandomStars;
import crosstalk.simulation.SensorPowers;
import crosstalk.simulation.StarEpochs;
import crosstalk.simulation.StarNetwork;
import crosstalk.simulation.StarRecorder;
import crosstalk.simulation.StarScore;
import crosstalk.statistics.Seeds;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import crosstalk.store.WorkStore;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cases, stored parcellation by parcellation. Each gets the same networks and waves, so another
 * one costs only its own cases, and all can be compared pair by pair.
 */
final class HubCases {
  /** The scenarios of the random networks. */
  static final List<LeakageScenario> NOISY =
      List.of(LeakageScenario.LEAKAGE_FREE, LeakageScenario.LEAKAGE);

  /** So many random networks in a row lie on one head, which one task then loads once. */
  private static final int ON_ONE_HEAD = 5;

  private static final int PAPER = 0;
  private static final int LAYOUT = 1;
  private static final int RANDOM = 2;

  private final Run run;
  private final HubPlan plan;
  private final List<SubjectStage.Stored<ImagingStep.Homes>> heads;
  private final List<StarNetwork> networks;

  /**
   * The paper's network on one head: the strongest edges, by scenario and within each by measure.
   */
  record Edges(double noise, double sensorSnr, List<int[]> strongest) {
    int[] of(LeakageScenario scenario, int measure) {
      return strongest.get(scenario.place() * StarEpochs.MEASURES.size() + measure);
    }
  }

  /** One random network: by {@link #NOISY} scenario, and within each by measure. */
  record Scores(List<StarScore> scores) {
    StarScore of(LeakageScenario scenario, int measure) {
      return scores.get(NOISY.indexOf(scenario) * StarEpochs.MEASURES.size() + measure);
    }
  }

  /** What all cases of one parcellation share. */
  private record Setup(
      List<String> heads, List<Parcel> parcels, StarEpochs epochs, double edgeShare, long seed) {
    StarRecorder recorder(WorkStore store, int head) {
      return new StarRecorder(store.get(heads.get(head), ImagedHead.class), parcels, epochs);
    }
  }

  private record Shipped(Setup setup, List<StarNetwork> networks, Points positions) {}

  private record Places(Points positions, int[] allowed) {}

  /** Orders the heads by their keys, so that neither names nor the table's order change a draw. */
  HubCases(Run run, HubPlan plan, List<SubjectStage.Stored<ImagingStep.Homes>> stored) {
    this.run = run;
    this.plan = plan;
    heads = stored.stream().sorted(Comparator.comparing(SubjectStage.Stored::key)).toList();
    RandomStars stars =
        new RandomStars(plan.patches().cortex(), plan.patches().allowed(), plan.epochs().band());
    networks =
        IntStream.range(0, plan.networks())
            .mapToObj(
                n ->
                    stars.draw(
                        heads.get(headOf(n, heads.size())).summary().occupied(),
                        Seeds.stream(plan.seed(), LAYOUT, n)))
            .toList();
  }

  List<String> subjects() {
    return heads.stream().map(head -> head.member().name()).toList();
  }

  List<StarNetwork> networks() {
    return networks;
  }

  /** The share of all pairs of cortical vertices that are links, as the mean over the networks. */
  double chance() {
    double vertices = plan.patches().allowed().length;
    return networks.stream()
            .mapToDouble(
                one ->
                    (double) one.hub().length
                        * one.spokes().stream().mapToInt(spoke -> spoke.vertices().length).sum())
            .average()
            .orElse(Double.NaN)
        / (vertices * (vertices - 1) / 2);
  }

  String subjectOf(int network) {
    return heads.get(headOf(network, heads.size())).member().name();
  }

  /** A case per subject. */
  List<Edges> paper(NamedParcellation parcellation) {
    Setup setup = setup(parcellation);
    byte[] bytes = ship(setup, List.of(plan.network()));
    @Nullable Double snr = plan.sensorSnr().orElse(null);
    return Cases.run(
        run,
        parcellation.name() + ", three patches",
        Recipe.of("hub-edges-1")
            .withContent("setup", setup)
            .withContent("network", plan.network())
            .with("--sensor-snr", String.valueOf(snr)),
        heads.size(),
        1,
        Edges.class,
        store -> head -> edges(store, read(bytes), head, snr));
  }

  /** A case per network. */
  List<Scores> random(NamedParcellation parcellation) {
    if (networks.isEmpty()) {
      return List.of();
    }
    Setup setup = setup(parcellation);
    byte[] bytes = ship(setup, networks);
    return Cases.run(
        run,
        parcellation.name() + ", random networks",
        Recipe.of("hub-scores-1")
            .withContent("setup", setup)
            .withContent(
                "places",
                new Places(plan.patches().cortex().positions(), plan.patches().allowed())),
        networks.size(),
        ON_ONE_HEAD,
        Scores.class,
        store -> scorer(store, read(bytes)));
  }

  private static int headOf(int network, int heads) {
    return network / ON_ONE_HEAD % heads;
  }

  private Setup setup(NamedParcellation parcellation) {
    for (SubjectStage.Stored<ImagingStep.Homes> head : heads) {
      BitSet occupied = head.summary().occupied();
      if (parcellation.parcels().stream()
              .filter(parcel -> Arrays.stream(parcel.vertices()).anyMatch(occupied::get))
              .count()
          < 3) {
        throw new InputException(
            Words.format(
                "%s has sources in fewer than three parcels of %s.",
                head.member().name(), parcellation.name()),
            "Give an atlas with more regions, or a denser forward solution.");
      }
    }
    return new Setup(
        heads.stream().map(SubjectStage.Stored::key).toList(),
        parcellation.parcels(),
        plan.epochs(),
        plan.edgeShare(),
        plan.seed());
  }

  private byte[] ship(Setup setup, List<StarNetwork> all) {
    return RecordCodec.toBytes(new Shipped(setup, all, plan.patches().cortex().positions()));
  }

  private static Shipped read(byte[] bytes) {
    return RecordCodec.read(ByteBuffer.wrap(bytes), Shipped.class);
  }

  private static Edges edges(WorkStore store, Shipped shipped, int head, @Nullable Double snr) {
    StarRecorder recorder = shipped.setup.recorder(store, head);
    StarNetwork given = shipped.networks.get(0);
    long seed = Seeds.stream(shipped.setup.seed, PAPER, head).nextLong();
    SensorPowers powers = recorder.sensorPowers(given, seed);
    StarNetwork network = snr == null ? given : given.withNoise(powers.noiseFor(snr));
    return new Edges(
        network.noise(),
        powers.snr(network.noise()),
        Arrays.stream(LeakageScenario.values())
            .flatMap(scenario -> recorder.record(network, scenario, seed).stream())
            .map(values -> HubGraph.strongest(values, shipped.setup.edgeShare))
            .toList());
  }

  private static IntFunction<Scores> scorer(WorkStore store, Shipped shipped) {
    Setup setup = shipped.setup;
    Map<Integer, StarRecorder> recorders = new HashMap<>();
    return n -> {
      StarRecorder recorder =
          recorders.computeIfAbsent(
              headOf(n, setup.heads.size()), head -> setup.recorder(store, head));
      StarNetwork network = shipped.networks.get(n);
      long seed = Seeds.stream(setup.seed, RANDOM, n).nextLong();
      return new Scores(
          NOISY.stream()
              .flatMap(scenario -> recorder.record(network, scenario, seed).stream())
              .map(
                  values ->
                      StarScore.of(
                          network, setup.parcels, values, shipped.positions, setup.edgeShare))
              .toList());
    };
  }
}
