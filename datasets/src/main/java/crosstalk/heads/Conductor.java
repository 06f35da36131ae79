package crosstalk.heads;

import crosstalk.anatomy.Boundary;
import crosstalk.forward.BemSolver;
import crosstalk.forward.HeadModel;
import java.util.List;
import java.util.function.Function;

/**
 * How one kind of head model is built on a subject's head. {@link HeadModelKind} lists the kinds.
 */
public interface Conductor {
  /** Gives the solver for a BEM's surfaces, which heads may share. */
  interface Solvers extends Function<List<Boundary>, BemSolver> {}

  HeadModel build(CoregisteredHead head, ForwardSettings settings, Solvers solvers);

  /** Describes the model, for one subject's row in a table. */
  String describe(CoregisteredHead head, ForwardSettings settings);

  /** For a paper's methods: words that follow "computed with". */
  String method();

  /** How many values of {@code --conductivity} it takes, if any. */
  default List<Integer> conductivityCounts() {
    return List.of();
  }

  /** Whether it takes the {@link CoregisteredHead}'s fitted sphere, and so needs no skull. */
  default boolean takesSphere() {
    return false;
  }

  /** Whether it gives EEG on these surfaces. */
  default boolean modelsEeg(HeadSurfaces anatomy) {
    return false;
  }
}
