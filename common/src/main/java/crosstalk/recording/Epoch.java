package crosstalk.recording;

import crosstalk.linalg.Span;
import java.util.List;

/**
 * A stretch of a recording, and the event that it was cut around.
 *
 * @param events the event's labels, as the recording spells them. There are several where events
 *     coincide, and none where a continuous recording was cut without regard to events
 * @param zero the sample of the recording at which the epoch's time is 0. It may lie outside the
 *     span
 */
public record Epoch(Span span, List<String> events, int zero) {
  /** An epoch that belongs to no event. Its time counts from its first sample. */
  public static Epoch unlabelled(Span span) {
    return new Epoch(span, List.of(), span.from());
  }
}
