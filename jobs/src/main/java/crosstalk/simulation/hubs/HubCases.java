package crosstalk.simulation.hubs;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Parcel;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.engine.Encoded;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.ParcellationCases;
import crosstalk.simulation.hubs.science.RandomStars;
import crosstalk.simulation.hubs.science.StarEdges;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarNetwork;
import crosstalk.simulation.hubs.science.StarRecorder;
import crosstalk.simulation.hubs.science.StarScore;
import crosstalk.simulation.hubs.science.StarScores;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.statistics.Seeds;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cases, stored parcellation by parcellation. Every parcellation gets the same networks and
 * waves, so adding one costs only its own cases, and all can be compared pair by pair.
 */
final class HubCases {

  /** So many random networks in a row lie on one head, which one task then loads once. */
  private static final int ON_ONE_HEAD = 5;

  // The numbers of the random streams.
  private static final int PAPER = 0;
  private static final int LAYOUT = 1;
  private static final int RANDOM = 2;

  private final Run run;
  private final HubPlan plan;
  private final List<SubjectStage.Stored<ImagedHeadStep.Occupancy>> heads;
  private final List<StarNetwork> networks = new ArrayList<>();

  /** What all cases of one parcellation share. */
  private record Setup(
      List<String> heads, List<Parcel> parcels, StarEpochs epochs, double edgeShare, long seed) {
    StarRecorder recorder(WorkStore store, int head) {
      return new StarRecorder(store.get(heads.get(head), ImagedHead.class), parcels, epochs);
    }
  }

  /** What an executor gets, and does with it. */
  private record TaskInput(Setup setup, List<StarNetwork> networks, Points positions) {
    StarEdges edges(WorkStore store, int head, @Nullable Double snr) {
      long seed = Seeds.stream(setup.seed, PAPER, head).nextLong();
      StarRecorder recorder = setup.recorder(store, head);
      return StarEdges.record(recorder, networks.get(0), snr, setup.edgeShare, seed);
    }

    IntFunction<StarScores> scorer(WorkStore store) {
      Map<Integer, StarRecorder> recorders = new HashMap<>();
      return n -> {
        int head = headOf(n, setup.heads.size());
        StarRecorder recorder = recorders.computeIfAbsent(head, key -> setup.recorder(store, key));
        StarNetwork network = networks.get(n);
        long seed = Seeds.stream(setup.seed, RANDOM, n).nextLong();
        return new StarScores(
            StarScores.NOISY.stream()
                .flatMap(scenario -> recorder.record(network, scenario, seed).stream())
                .map(one -> StarScore.of(network, setup.parcels, one, positions, setup.edgeShare))
                .toList());
      };
    }
  }

  private record Places(Points positions, int[] allowed) {}

  /** Orders the heads by their keys, so that neither names nor the table's order change a draw. */
  HubCases(Run run, HubPlan plan, List<SubjectStage.Stored<ImagedHeadStep.Occupancy>> stored) {
    this.run = run;
    this.plan = plan;
    heads = stored.stream().sorted(Comparator.comparing(SubjectStage.Stored::key)).toList();
    RandomStars stars =
        new RandomStars(plan.patches().cortex(), plan.patches().allowed(), plan.epochs().band());
    for (int n = 0; n < plan.networks(); n++) {
      BitSet occupied = heads.get(headOf(n, heads.size())).summary().occupied();
      networks.add(stars.draw(occupied, Seeds.stream(plan.seed(), LAYOUT, n)));
    }
  }

  List<String> subjects() {
    return heads.stream().map(SubjectStage.Stored::name).toList();
  }

  List<StarNetwork> networks() {
    return networks;
  }

  String subjectOf(int network) {
    return heads.get(headOf(network, heads.size())).name();
  }

  /** Runs every case on every parcellation. */
  HubResults results(List<NamedParcellation> parcellations) {
    List<List<StarEdges>> edges = parcellations.stream().map(this::paper).toList();
    List<ParcellationCases> all = new ArrayList<>();
    List<HubRecovery> recoveries = new ArrayList<>();
    for (int i = 0; i < edges.size(); i++) {
      NamedParcellation one = parcellations.get(i);

      all.add(new ParcellationCases(one, edges.get(i), random(one)));
      recoveries.addAll(HubRecovery.of(all.get(i), plan.network().hub(), plan.hubDeviations()));
    }
    return new HubResults(
        all, recoveries, RandomStars.chance(networks, plan.patches().allowed().length));
  }

  /** The paper's network, with a case for each subject. */
  private List<StarEdges> paper(NamedParcellation parcellation) {
    Setup setup = setup(parcellation);
    Encoded<TaskInput> input = encode(setup, List.of(plan.network()));
    @Nullable Double snr = plan.sensorSnr().orElse(null);
    return Cases.run(
        run,
        parcellation.name() + ", three patches",
        Recipe.of("hub-edges", StarEdges.class)
            .with("setup", setup)
            .with("network", plan.network())
            .with("--sensor-snr", String.valueOf(snr)),
        heads.size(),
        1,
        StarEdges.class,
        store -> head -> input.decode().edges(store, head, snr));
  }

  /** The random networks, with a case for each. */
  private List<StarScores> random(NamedParcellation parcellation) {
    if (networks.isEmpty()) {
      return List.of();
    }
    Setup setup = setup(parcellation);
    Encoded<TaskInput> input = encode(setup, networks);
    Places places = new Places(plan.patches().cortex().positions(), plan.patches().allowed());
    return Cases.run(
        run,
        parcellation.name() + ", random networks",
        Recipe.of("hub-scores", StarScores.class).with("setup", setup).with("places", places),
        networks.size(),
        ON_ONE_HEAD,
        StarScores.class,
        store -> input.decode().scorer(store));
  }

  private static int headOf(int network, int heads) {
    return network / ON_ONE_HEAD % heads;
  }

  private Setup setup(NamedParcellation parcellation) {
    for (SubjectStage.Stored<ImagedHeadStep.Occupancy> head : heads) {
      BitSet occupied = head.summary().occupied();
      Predicate<Parcel> hasSource =
          parcel -> Arrays.stream(parcel.vertices()).anyMatch(occupied::get);
      if (parcellation.parcels().stream().filter(hasSource).count() < 3) {
        throw new InputException(
            Words.format(
                "%s has sources in fewer than three parcels of %s.",
                head.name(), parcellation.name()),
            "Give an atlas with more regions, or a denser forward solution.");
      }
    }
    List<String> keys = heads.stream().map(SubjectStage.Stored::key).toList();
    return new Setup(keys, parcellation.parcels(), plan.epochs(), plan.edgeShare(), plan.seed());
  }

  private Encoded<TaskInput> encode(Setup setup, List<StarNetwork> all) {
    return Encoded.of(new TaskInput(setup, all, plan.patches().cortex().positions()));
  }
}
