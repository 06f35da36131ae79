package crosstalk.recording.cleaning;

import crosstalk.fault.Labelled;

/**
 * That something is removed from a recording, or kept.
 *
 * @param name a channel's or an artefact's; for a span, the role of its file among the subject's
 * @param start of a span, in seconds from the first sample; else 0, like the end
 */
public record Decision(
    Kind kind,
    String name,
    double start,
    double end,
    boolean remove,
    boolean byUser,
    String reason) {

  /** What is decided on. Channels and artefacts are decided for a whole session. */
  public enum Kind implements Labelled {
    CHANNEL,
    ARTEFACT,
    SPAN
  }

  static Decision of(Kind kind, String name, boolean remove, String reason) {
    return new Decision(kind, name, 0, 0, remove, false, reason);
  }

  public boolean removes(Kind wanted) {
    return remove && kind == wanted;
  }

  public Decision from(double newStart, double newEnd) {
    return new Decision(kind, name, newStart, newEnd, remove, byUser, reason);
  }

  public Decision named(String newName) {
    return new Decision(kind, newName, start, end, remove, byUser, reason);
  }

  /** One word for its kind of reason. */
  public String cause() {
    return byUser ? "user" : reason.replaceFirst("[:, ].*", "");
  }

  /** The reason, as an account of the recording gives it. */
  public String why() {
    return byUser ? "the user's decision" + (reason.isEmpty() ? "" : ", " + reason) : reason;
  }
}
