package crosstalk.recording.screening;

import crosstalk.fault.Labelled;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one recording holds, what was used of it, and why the rest was not.
 *
 * @param role the column of the cohort table that names it
 * @param time all of it, in order
 * @param warnings whole sentences; a recording without faults has none
 */
public record Account(
    String role,
    List<ChannelUse> channels,
    List<TimeUse> time,
    List<Disturbance> disturbances,
    List<String> warnings) {

  /** Why a result that was stored without an account is computed again. */
  public static final String SINCE = "recordings are now screened for faults";

  /** What became of a channel. */
  public enum Fate implements Labelled {
    USED,

    /** A sensor that the user, the file or the cleaning left out. */
    EXCLUDED,

    /** A sensor that nobody left out, and that could not be used. */
    LOST,

    /** A trigger, an EOG or some other signal that does not look at the brain. */
    OTHER
  }

  /**
   * One channel.
   *
   * @param label its name in the file
   * @param rate at which it was stored, in hertz
   * @param reason empty if it was used
   */
  public record ChannelUse(
      String channel,
      String label,
      String type,
      String unit,
      double rate,
      Fate fate,
      String reason) {}

  /** A stretch, in seconds from the first sample. The reason is empty if it was used. */
  public record TimeUse(double from, double to, String reason) {
    public boolean isUsed() {
      return reason.isEmpty();
    }
  }

  /**
   * Takes warnings that continue the file's name, and adds those of its header, channels and lines.
   */
  public static Account of(
      String role,
      Recording recording,
      List<ChannelUse> channels,
      List<TimeUse> time,
      List<Disturbance> disturbances,
      List<String> warnings) {
    String subject =
        switch (role) {
          case "recording" -> "The recording ";
          case "covariance" -> "The recording of noise ";
          default -> "The " + role + " recording ";
        };
    List<String> texts = new ArrayList<>(recording.header().notes());
    ChannelLedger.warning(channels).ifPresent(texts::add);
    texts.addAll(warnings);
    texts.addAll(Disturbance.warnings(disturbances));
    texts.replaceAll(text -> subject + text + ".");
    return new Account(role, channels, time, disturbances, texts);
  }

  /** The warnings of several accounts. */
  public static List<String> warnings(List<Account> accounts) {
    return accounts.stream().flatMap(account -> account.warnings.stream()).toList();
  }

  /** The lines and the drift that were taken out. */
  public Stream<Disturbance> removed() {
    return disturbances.stream().filter(one -> one.fate() == Disturbance.Fate.REMOVED);
  }

  /** In hertz. */
  public double[] removedLines() {
    return removed().filter(one -> !one.isDrift()).mapToDouble(Disturbance::hertz).toArray();
  }

  public long count(Fate fate) {
    return channels.stream().filter(channel -> channel.fate == fate).count();
  }

  public double seconds() {
    return time.get(time.size() - 1).to;
  }

  public double secondsUsed() {
    return time.stream().filter(TimeUse::isUsed).mapToDouble(use -> use.to - use.from).sum();
  }
}
