package crosstalk.anatomy;

import java.util.Locale;

/** The boundaries of a head, from the outside in. */
public enum Tissue {
  SCALP,
  OUTER_SKULL,
  INNER_SKULL;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
