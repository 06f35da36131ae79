package crosstalk.io.egi;

import crosstalk.fault.Limits;
import crosstalk.io.RecordingPath;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The events of all of a recording's tracks. */
final class EventTracks {
  private static final int MOST_LINES = 256;

  private final List<Mark> all = new ArrayList<>();

  EventTracks(RecordingPath folder, double rate, Timeline timeline) {
    List<RecordingPath> tracks =
        folder.children().stream()
            .filter(file -> file.fileName().startsWith("Events") && file.endsWith(".xml"))
            .toList();
    if (tracks.isEmpty()) {
      return;
    }
    OffsetDateTime start = start(folder);
    for (RecordingPath track : tracks) {
      for (XmlElement event : XmlElement.read(track).all("event").toList()) {
        Duration since = Duration.between(start, time(event, "beginTime"));
        double length =
            event.text("duration").isEmpty() ? 0 : event.number("duration") * timeline.tick();
        String label = event.text("code").isEmpty() ? event.text("label") : event.text("code");
        double onset = Math.rint((since.toSeconds() + since.toNanosPart() * 1e-9) * rate);
        all.add(new Mark(label, onset, length > 1.5 ? length : 0));
      }
      Limits.EVENTS.check(track.name(), all.size());
    }
  }

  static OffsetDateTime start(RecordingPath folder) {
    return time(XmlElement.read(folder.child("info.xml")), "recordTime");
  }

  /** The events, except those that synchronise the amplifier and the stimulus computer. */
  List<Mark> marks() {
    return all.stream().filter(event -> !event.label().matches("sync|TREV|")).toList();
  }

  /**
   * The codes that get a trigger channel each, as in MNE-Python. None do if one is a number, which
   * could be mistaken for another's value.
   */
  List<String> lines() {
    List<String> codes =
        all.stream().map(Mark::label).filter(code -> !code.isEmpty()).distinct().toList();
    return codes.size() > MOST_LINES || codes.stream().anyMatch(code -> code.matches("\\d+"))
        ? List.of()
        : codes;
  }

  /** Each line holds its number, from 1, for one sample at each of its events. */
  Recording.Samples pulses() {
    List<double[]> onsets = new ArrayList<>();
    for (String code : lines()) {
      Stream<Mark> own = all.stream().filter(event -> event.label().equals(code));
      onsets.add(own.mapToDouble(Mark::onset).sorted().toArray());
    }
    return (lines, span) -> {
      Matrix values = Matrix.zeros(lines.length, span.length());
      for (int i = 0; i < lines.length; i++) {
        double[] own = onsets.get(lines[i]);
        int first = -Arrays.binarySearch(own, span.from() - 0.5) - 1;
        for (int k = first; k < own.length && own[k] < span.to(); k++) {
          values.set(i, (int) own[k] - span.from(), lines[i] + 1);
        }
      }
      return values;
    };
  }

  private static OffsetDateTime time(XmlElement element, String child) {
    try {
      return OffsetDateTime.parse(
          element.text(child).replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
    } catch (DateTimeParseException e) {
      throw element.fault(child, element.text(child));
    }
  }
}
