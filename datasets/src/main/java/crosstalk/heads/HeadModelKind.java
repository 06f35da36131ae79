package crosstalk.heads;

import com.google.common.collect.Lists;
import crosstalk.anatomy.Boundary;
import crosstalk.fault.Words;
import crosstalk.forward.BemModel;
import crosstalk.forward.BemSolver;
import crosstalk.forward.HeadModel;
import crosstalk.forward.OverlappingSpheres;
import crosstalk.forward.SingleShell;
import crosstalk.geometry.Sphere;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The kinds of {@link HeadModel}, and how each is built on a subject's head. */
public enum HeadModelKind {
  /**
   * {@link CoregisteredHead} fits the shells, as the sources must lie within. It needs no skull.
   */
  SPHERE("a model of concentric spheres"),
  OVERLAPPING_SPHERES("overlapping spheres (Huang, Mosher and Leahy 1999)"),
  SINGLE_SHELL("a single-shell model (Nolte 2003)"),
  BEM("a boundary-element model by linear collocation");

  private final String method;

  HeadModelKind(String method) {
    this.method = method;
  }

  /** For a paper's methods: words that follow "computed with". */
  public String method() {
    return method;
  }

  /** As on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Takes a function that gives the solver for a BEM's surfaces, because heads may share one. */
  public HeadModel build(
      CoregisteredHead head,
      ForwardSettings settings,
      Function<List<Boundary>, BemSolver> solvers) {
    HeadSurfaces surfaces = head.surfaces();
    return switch (this) {
      case SPHERE -> head.sphere().orElseThrow();
      case OVERLAPPING_SPHERES ->
          new OverlappingSpheres(
              (settings.spheresOnScalp() ? surfaces.scalp() : surfaces.innerSkull()).orElseThrow());
      case SINGLE_SHELL -> new SingleShell(surfaces.innerSkull().orElseThrow());
      case BEM -> {
        // Uniform scaling keeps the solid angles, so the unscaled anatomy's equations are reused.
        HeadSurfaces shape = head.placement().keepsShape() ? head.anatomy() : surfaces;
        yield new BemModel(surfaces.layers(), solvers.apply(shape.layers()));
      }
    };
  }

  /** Describes the model, for one subject's row in a table. */
  public String describe(CoregisteredHead head, ForwardSettings settings) {
    return switch (this) {
      case SPHERE -> describe(head.sphere().orElseThrow().scalp());
      case OVERLAPPING_SPHERES ->
          "spheres on the " + (settings.spheresOnScalp() ? "scalp" : "inner skull");
      case SINGLE_SHELL ->
          Words.format(
              "shell of %,d triangles", head.surfaces().innerSkull().orElseThrow().triangleCount());
      case BEM -> describe(head.surfaces().layers());
    };
  }

  /** How many values of {@code --conductivity} it takes, if any. */
  List<Integer> conductivityCounts() {
    return switch (this) {
      case SPHERE -> List.of(3, 4);
      case BEM -> List.of(1, 3);
      case OVERLAPPING_SPHERES, SINGLE_SHELL -> List.of();
    };
  }

  /** Whether it gives EEG on these surfaces. */
  boolean modelsEeg(HeadSurfaces anatomy) {
    return this == SPHERE || (this == BEM && anatomy.layers().size() == 3);
  }

  private static String describe(Sphere scalp) {
    Vector3D centre = scalp.centre().scalarMultiply(1e3);
    return Words.format(
        "sphere at %.3f %.3f %.3f mm, radius %.3f mm",
        centre.getX(), centre.getY(), centre.getZ(), 1e3 * scalp.radius());
  }

  private static String describe(List<Boundary> layers) {
    StringJoiner triangles = new StringJoiner(" + ");
    StringJoiner conductivities = new StringJoiner(", ");
    for (Boundary layer : Lists.reverse(layers)) {
      triangles.add(Words.format("%,d", layer.mesh().triangleCount()));
      conductivities.add(Words.number(layer.conductivity()));
    }
    return triangles + " triangles at " + conductivities + " S/m";
  }
}
