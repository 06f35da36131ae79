package crosstalk.recording;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a recording's samples lay in the acquisition that they came from. It gives each epoch of an
 * epochs file its time zero, and a converted file keeps it.
 *
 * @param first the number of the first sample: of an epoch, counted from its event; else counted
 *     from the start of acquisition
 * @param events one for each epoch; none if the file does not say
 * @param date of the start of acquisition
 */
public record Timing(int first, List<Event> events, Optional<Instant> date) {
  public static final Timing UNKNOWN = on(Optional.empty());

  /** Without a date. */
  public Timing(int first, List<Event> events) {
    this(first, events, Optional.empty());
  }

  /** Of a recording that begins with its acquisition. */
  public static Timing on(Optional<Instant> date) {
    return new Timing(0, List.of(), date);
  }

  /**
   * A clock's time, taken for UTC as in MNE-Python. Empty if it is none, as after anonymisation.
   *
   * @param pattern as {@link DateTimeFormatter} has them
   */
  public static Optional<Instant> parse(String text, String pattern) {
    try {
      return Optional.of(
          LocalDateTime.parse(text, DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH))
              .toInstant(ZoneOffset.UTC));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /**
   * What an epoch was cut around.
   *
   * @param name empty if it has only a code
   */
  public record Event(int sample, String name, int code) {
    /** As {@code name/code}, or the code alone. */
    public String label() {
      return name.isEmpty() ? Integer.toString(code) : name + "/" + code;
    }
  }
}
