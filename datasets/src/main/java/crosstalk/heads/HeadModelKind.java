package crosstalk.heads;

import java.util.Locale;

/** The kinds of head model. */
@SuppressWarnings("ImmutableEnumChecker") // conductors hold nothing
public enum HeadModelKind {
  SPHERE(new SphereConductor()),
  OVERLAPPING_SPHERES(new OverlappingSpheresConductor()),
  SINGLE_SHELL(new ShellConductor()),
  BEM(new BemConductor());

  private final Conductor conductor;

  HeadModelKind(Conductor conductor) {
    this.conductor = conductor;
  }

  public Conductor conductor() {
    return conductor;
  }

  /** As on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
