package crosstalk.heads;

import crosstalk.fault.Words;
import crosstalk.forward.HeadModel;
import crosstalk.forward.SingleShell;

/** The inner skull as one shell, for MEG. */
record ShellConductor() implements Conductor {
  @Override
  public HeadModel build(CoregisteredHead head, ForwardSettings settings, Solvers solvers) {
    return new SingleShell(head.surfaces().innerSkull().orElseThrow());
  }

  @Override
  public String describe(CoregisteredHead head, ForwardSettings settings) {
    return Words.format(
        "shell of %,d triangles", head.surfaces().innerSkull().orElseThrow().triangleCount());
  }

  @Override
  public String method() {
    return "a single-shell model (Nolte 2003)";
  }
}
