package crosstalk.fault;

import java.util.Locale;

/** An enum whose constants users know by their names in lower case. */
public interface Labelled {
  String name();

  /** As tables, summaries and messages spell it. */
  default String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
