package crosstalk.run;

/** What the process tells its caller. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int BUG = 1;
  public static final int BAD_INPUT = 2;
  public static final int SUBJECTS_SKIPPED = 3;

  private ExitStatus() {}
}
