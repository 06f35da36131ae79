package crosstalk.job.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.BemSolution;
import crosstalk.forward.BemSolver;
import crosstalk.forward.LeadField;
import crosstalk.forward.SensorModel;
import crosstalk.forward.coregistration.Scaling;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadModelKind;
import crosstalk.heads.HeadSurfaces;
import crosstalk.linalg.Cores;
import crosstalk.run.Run;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Solves each BEM that several heads have once. A small solution goes to the work store; a large
 * one, which would be most of the store, stays in each executor's memory.
 *
 * @param shared for each of those BEMs, the channels of all its heads
 * @param cores all of them, to solve a shared BEM while its other heads wait
 */
record BemSolutions(
    WorkStore store, ForwardSettings settings, Map<String, Integer> shared, Cores cores)
    implements Serializable {
  private static final long STORED_BYTES = 64 << 20;

  /** All that a solution depends on. */
  private record Layers(List<Boundary> layers) {
    Recipe recipe() {
      return Recipe.of("bem", BemSolution.class).with("the surfaces", this);
    }

    String key() {
      return recipe().key();
    }
  }

  /** Finds the heads that share a BEM. Faults wait for the subjects' own checks. */
  static BemSolutions prepare(Run run, ForwardSettings settings, List<DistinctHeads.Row> heads) {
    BemSolutions none = new BemSolutions(run.store(), settings, Map.of(), run.engine().cores(1));
    run.section("run").put("shared_bems", 0);
    if (settings.model() != HeadModelKind.BEM || heads.size() < 2) {
      return none;
    }
    List<HeadFiles> files = heads.stream().map(DistinctHeads.Row::files).toList();
    List<String> keys = run.engine().mapFiles("Comparing heads", files, none::key);
    Map<String, List<DistinctHeads.Row>> groups = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      groups.computeIfAbsent(keys.get(i), key -> new ArrayList<>()).add(heads.get(i));
    }
    groups.entrySet().removeIf(group -> group.getKey().isEmpty() || group.getValue().size() < 2);
    List<HeadFiles> firsts = groups.values().stream().map(group -> group.get(0).files()).toList();
    List<String> outcomes = run.engine().mapFiles("Solving shared BEMs", firsts, none::keep);
    Map<String, Integer> shared = new HashMap<>();
    groups.forEach(
        (key, group) -> {
          run.uses(key);
          run.terminal()
              .say(group.size() + " subjects share a BEM: " + outcomes.get(shared.size()));
          shared.put(key, group.stream().mapToInt(row -> row.sensors().channels()).sum());
        });
    run.section("run").put("shared_bems", groups.size());
    return new BemSolutions(run.store(), settings, shared, none.cores);
  }

  /** The head's lead field, made when the heap has room for its solver. */
  LeadField leadField(CoregisteredHead head, Cores own) {
    SensorModel sensorModel = head.sensors().sensorModel();
    int channels = sensorModel.sensors().channels().size();
    Function<List<Boundary>, BemSolver> solvers = layers -> solver(layers, channels, own);
    List<Boundary> layers = head.anatomy().layers();
    return HeapBudget.with(
        settings.model() == HeadModelKind.BEM
            ? requireRoom(layers) + store.size(new Layers(layers).key())
            : 0,
        () -> sensorModel.in(settings.model().build(head, settings, solvers)));
  }

  static long requireRoom(List<Boundary> layers) {
    long bytes = BemSolver.bytes(layers);
    int triangles = layers.stream().mapToInt(layer -> layer.mesh().triangleCount()).sum();
    String what = Words.format("a BEM of %,d triangles", triangles);
    HeapBudget.require(bytes, bytes / Double.BYTES, what, "--ico 4 or coarser surfaces");
    return bytes;
  }

  private BemSolver solver(List<Boundary> layers, int channels, Cores own) {
    String key = new Layers(layers).key();
    Optional<BemSolution> stored = store.find(key, BemSolution.class);
    Integer all = shared.get(key);
    if (stored.isPresent() || all == null) {
      return stored.isPresent() ? stored.get() : BemSolver.of(layers, channels, own);
    }
    // With a size of 0 it evicts nothing; the collector takes it if the heap runs short.
    return MemoryCache.OF_THIS_JVM.get(
        BemSolver.class, List.of(key, all), () -> BemSolver.of(layers, all, cores), solver -> 0);
  }

  /** Empty for a BEM that cannot be shared. */
  private String key(HeadFiles files) {
    try {
      List<Boundary> layers = HeadSurfaces.read(files, settings).layers();
      requireRoom(layers);
      return files.isFitted() && settings.scaling() == Scaling.AXES ? "" : new Layers(layers).key();
    } catch (InputException e) {
      return "";
    }
  }

  /** Sees that a small solution is stored, and says what becomes of it. */
  private String keep(HeadFiles files) {
    Layers bem = new Layers(HeadSurfaces.read(files, settings).layers());
    long bytes = BemSolver.bytes(bem.layers);
    if (bytes > STORED_BYTES) {
      return store.size(bem.key()) > 0 ? "its solution is reused" : "solved once if it is needed";
    }
    return HeapBudget.with(
        2 * bytes,
        () -> {
          if (store.find(bem.key(), BemSolution.class).isPresent()) {
            return "its solution is reused";
          }
          String why = store.because("", bem.recipe());
          store.put(bem.key(), BemSolution.of(bem.layers));
          return "solved once" + why;
        });
  }
}
