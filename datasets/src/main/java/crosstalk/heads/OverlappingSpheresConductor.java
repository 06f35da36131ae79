package crosstalk.heads;

import crosstalk.forward.HeadModel;
import crosstalk.forward.OverlappingSpheres;

/** A sphere for each MEG sensor. */
record OverlappingSpheresConductor() implements Conductor {
  @Override
  public HeadModel build(CoregisteredHead head, ForwardSettings settings, Solvers solvers) {
    HeadSurfaces surfaces = head.surfaces();
    return new OverlappingSpheres(
        (settings.spheresOnScalp() ? surfaces.scalp() : surfaces.innerSkull()).orElseThrow());
  }

  @Override
  public String describe(CoregisteredHead head, ForwardSettings settings) {
    return "spheres on the " + (settings.spheresOnScalp() ? "scalp" : "inner skull");
  }

  @Override
  public String method() {
    return "overlapping spheres (Huang, Mosher and Leahy 1999)";
  }
}
