package crosstalk.recording.interference;

import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * A line or a drift that was found in a recording.
 *
 * @param hertz 0 for drift
 * @param channel where it is largest, among the sensors of the commonest type
 * @param size its root mean square there, in volts, tesla or tesla per metre
 * @param analysed whether it lies at frequencies that go into a result
 */
public record Disturbance(double hertz, String channel, double size, boolean analysed, Fate fate) {
  /** Why a result that was stored before is computed again. */
  public static final String SINCE = "narrow lines and drift are now taken out";

  /** What was done about it. */
  public enum Fate {
    REMOVED(""),
    ASKED_FOR("it was asked for"),
    EVOKED("its phase is locked to the events");

    private final String reason;

    Fate(String reason) {
      this.reason = reason;
    }

    /** Why it stays. */
    public String reason() {
      return reason;
    }
  }

  public boolean isDrift() {
    return hertz == 0;
  }

  /** For the lines at analysed frequencies. Each continues the file's name. */
  public static List<String> warnings(List<Disturbance> all) {
    List<String> warnings = new ArrayList<>();
    List<Disturbance> removed = analysed(all, Fate.REMOVED);
    if (!removed.isEmpty()) {
      boolean mains = removed.stream().allMatch(line -> Line.isMains(line.hertz));
      warnings.add(
          named(removed)
              + (removed.size() == 1 ? ", which was" : ", which were")
              + " taken out"
              + (mains ? "" : ". To analyse a response to a stimulus, give " + Setting.KEEP_LINES));
    }
    List<Disturbance> evoked = analysed(all, Fate.EVOKED);
    if (!evoked.isEmpty()) {
      warnings.add(
          named(evoked) + ", locked to the events and so kept as a response to the stimulus");
    }
    return warnings;
  }

  private static List<Disturbance> analysed(List<Disturbance> all, Fate fate) {
    return all.stream().filter(one -> one.analysed && one.fate == fate).toList();
  }

  private static String named(List<Disturbance> lines) {
    List<String> hertz = lines.stream().map(line -> Words.format("%.2f", line.hertz)).toList();
    String has = lines.size() == 1 ? "has a narrow line at " : "has narrow lines at ";
    return has + String.join(", ", hertz) + " Hz";
  }
}
