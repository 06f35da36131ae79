package crosstalk.io.fiff;

import crosstalk.fault.Limits;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Timing;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Annotations, and the events of epochs. */
final class MarkTags {
  private MarkTags() {}

  /**
   * The file counts seconds from the start of acquisition, which may lie before the first sample.
   */
  static List<Mark> annotations(FifBlock root, double rate, long firstSample) {
    Optional<FifBlock> found =
        root.first(BlockKind.ANNOTATIONS).filter(block -> block.get(TagKind.ONSETS).size() > 0);
    if (found.isEmpty()) {
      return List.of();
    }
    FifBlock block = found.get();
    Tag starts = block.get(TagKind.ONSETS);
    int count =
        Limits.EVENTS.check(
            root.file().name(), starts.size() / (starts.type() == Tag.DOUBLE ? 8 : 4));
    String[] labels = block.get(TagKind.DESCRIPTION).text().split(":", count);
    double[] onsets = starts.reals(labels.length);
    double[] ends = block.get(TagKind.ENDS).reals(labels.length);
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < labels.length; i++) {
      double onset = snapped(onsets[i] * rate, starts) - firstSample;
      double end = snapped(ends[i] * rate, starts) - firstSample;
      marks.add(new Mark(labels[i].replace(Tag.COLON, ":"), onset, end - onset));
    }
    return marks;
  }

  /** Each epoch's event. */
  static List<Timing.Event> events(FifBlock root, int count) {
    FifBlock block =
        root.first(BlockKind.EVENTS).orElseThrow(() -> root.damaged("its epochs have no events"));
    int[] triples = block.get(TagKind.EVENT_LIST).integers(3 * count);
    Map<String, String> names = new HashMap<>();
    for (String pair : block.find(TagKind.DESCRIPTION).map(Tag::text).orElse("").split(";", -1)) {
      int colon = pair.lastIndexOf(':');
      if (colon >= 0) {
        names.put(pair.substring(colon + 1), pair.substring(0, colon));
      }
    }
    List<Timing.Event> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int code = triples[3 * i + 2];
      events.add(
          new Timing.Event(triples[3 * i], names.getOrDefault(Integer.toString(code), ""), code));
    }
    return events;
  }

  static void write(
      FifOutput out, List<Mark> marks, double rate, int firstSample, Optional<Instant> date)
      throws IOException {
    if (marks.isEmpty()) {
      return;
    }
    double stored = (float) rate;
    double[] onsets =
        marks.stream().mapToDouble(mark -> (firstSample + mark.onset()) / stored).toArray();
    double[] ends =
        marks.stream()
            .mapToDouble(mark -> (firstSample + mark.onset() + mark.length()) / stored)
            .toArray();
    // In single precision, the events of a long recording would move by whole samples.
    out.start(BlockKind.ANNOTATIONS);
    out.doubles(TagKind.ONSETS, onsets);
    out.doubles(TagKind.ENDS, ends);
    out.names(TagKind.DESCRIPTION, marks.stream().map(Mark::label).toList());
    if (date.isPresent()) {
      DateTags.writeOrigin(out, date.get());
    }
    out.end(BlockKind.ANNOTATIONS);
  }

  /** The events of some epochs, and the names of all. */
  static void writeEvents(FifOutput out, List<Timing.Event> events, Span some) throws IOException {
    IntStream triples =
        some.of(events).stream()
            .flatMapToInt(event -> IntStream.of(event.sample(), 0, event.code()));
    Set<String> pairs = new LinkedHashSet<>();
    for (Timing.Event event : events) {
      String name = event.name().isEmpty() ? event.label() : event.name().replace(';', ',');
      pairs.add(name + ":" + event.code());
    }
    out.start(BlockKind.EVENTS);
    out.integers(TagKind.EVENT_LIST, triples.toArray());
    out.text(TagKind.DESCRIPTION, String.join(";", pairs));
    out.end(BlockKind.EVENTS);
  }

  /** A time that was meant to be on a sample, or midway between two, is put back there. */
  private static double snapped(double sample, Tag times) {
    double precision = times.type() == Tag.DOUBLE ? 1e-12 : 2e-7;
    double half = Math.rint(2 * sample) / 2;
    return Math.abs(sample - Math.rint(sample)) <= precision * Math.abs(sample)
        ? Math.rint(sample)
        : Math.abs(sample - half) <= precision * Math.abs(sample) ? half : sample;
  }
}
