package crosstalk.job.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.coregistration.Scaling;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.BemModel;
import crosstalk.forward.BemSolution;
import crosstalk.forward.LeadField;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadSurfaces;
import crosstalk.heads.SeatedHead;
import crosstalk.run.Run;
import crosstalk.store.Recipe;
import crosstalk.store.WorkStore;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Solves each BEM that several subjects have once, and keeps it in the work store for them. */
record BemSolutions(WorkStore store, ForwardSettings settings) implements Serializable {
  private static final String UNSHARED = "";

  /** All that a solution depends on. */
  private record Layers(List<Boundary> layers) {
    String key() {
      return Recipe.of("bem-1").withContent("the surfaces", this).key();
    }
  }

  /**
   * Finds the subjects that share a BEM, and sees that its solution is stored. Faults wait for the
   * subjects' own checks.
   */
  void prepare(Run run, List<HeadFiles> subjects) {
    List<String> keys = run.engine().map("Comparing heads", subjects, this::key);
    List<List<Integer>> groups =
        IntStream.range(0, keys.size())
            .filter(i -> !keys.get(i).equals(UNSHARED))
            .boxed()
            .collect(Collectors.groupingBy(keys::get, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(group -> group.size() > 1)
            .toList();
    List<Boolean> solved =
        run.engine()
            .map(
                "Solving shared BEMs",
                groups.stream().map(group -> subjects.get(group.get(0))).toList(),
                this::keep);
    for (int i = 0; i < groups.size(); i++) {
      run.uses(keys.get(groups.get(i).get(0)));
      run.terminal()
          .say(
              groups.get(i).size()
                  + " subjects share a BEM: "
                  + (solved.get(i) ? "solved once" : "its solution is reused"));
    }
    run.section("run").put("shared_bems", groups.size());
  }

  /**
   * The head's lead field. The solution is the anatomy's own wherever resizing leaves its angles as
   * they are.
   */
  LeadField leadField(SeatedHead head) {
    List<Boundary> layers =
        (head.placement().keepsShape() ? head.anatomy() : head.surfaces()).layers();
    Function<BemSolution, LeadField> apply =
        solution -> head.sensors().pickup().in(new BemModel(head.surfaces().layers(), solution));
    long bytes = requireRoom(layers);
    return HeapShare.with(
            2 * bytes, () -> store.find(new Layers(layers).key(), BemSolution.class).map(apply))
        .orElseGet(() -> HeapShare.with(bytes, () -> apply.apply(BemSolution.of(layers))));
  }

  static long requireRoom(List<Boundary> layers) {
    long bytes = BemSolution.bytes(layers);
    HeapShare.require(
        bytes,
        bytes / Double.BYTES,
        Words.format(
            "a BEM of %,d triangles",
            layers.stream().mapToInt(layer -> layer.mesh().triangleCount()).sum()),
        "--ico 4 or coarser surfaces");
    return bytes;
  }

  private String key(HeadFiles files) {
    try {
      List<Boundary> layers = HeadSurfaces.read(files, settings).layers();
      // Reading a stored solution takes twice its size.
      boolean storable =
          requireRoom(layers)
              < Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 4);
      return storable && !(files.isFitted() && settings.scaling() == Scaling.AXES)
          ? new Layers(layers).key()
          : UNSHARED;
    } catch (InputException e) {
      return UNSHARED;
    }
  }

  /** Whether it had to be solved. */
  private boolean keep(HeadFiles files) {
    Layers bem = new Layers(HeadSurfaces.read(files, settings).layers());
    return HeapShare.with(
        2 * BemSolution.bytes(bem.layers),
        () -> {
          boolean absent = store.find(bem.key(), BemSolution.class).isEmpty();
          if (absent) {
            store.put(bem.key(), BemSolution.of(bem.layers));
          }
          return absent;
        });
  }
}
