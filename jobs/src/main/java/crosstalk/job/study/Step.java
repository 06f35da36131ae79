package crosstalk.job.study;

import java.util.Locale;

/** The steps of a study, in their order. */
public enum Step {
  CLEAN,
  FORWARD,
  PARCELLATE,
  CONNECTIVITY,
  ACTIVITY,
  LINKS,
  GROUP;

  /** The name of its command, and of its folder. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
