package crosstalk.heads;

import java.util.Locale;

/** The kinds of head model. */
public enum Model {
  SPHERE,
  OVERLAPPING_SPHERES,
  SINGLE_SHELL,
  BEM;

  /** As on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
