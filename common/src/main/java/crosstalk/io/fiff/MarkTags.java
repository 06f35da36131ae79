package crosstalk.io.fiff;

import crosstalk.fault.Limits;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Timing;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    return IntStream.range(0, labels.length)
        .mapToObj(
            i -> {
              double onset = snapped(onsets[i] * rate, starts) - firstSample;
              return new Mark(
                  labels[i].replace(Tag.COLON, ":"),
                  onset,
                  snapped(ends[i] * rate, starts) - firstSample - onset);
            })
        .toList();
  }

  /** Each epoch's event. */
  static List<Timing.Event> events(FifBlock root, int count) {
    FifBlock block =
        root.first(BlockKind.EVENTS).orElseThrow(() -> root.damaged("its epochs have no events"));
    int[] triples = block.get(TagKind.EVENT_LIST).integers(3 * count);
    Map<String, String> names = new HashMap<>();
    block
        .find(TagKind.DESCRIPTION)
        .ifPresent(
            tag ->
                Pattern.compile(";")
                    .splitAsStream(tag.text())
                    .filter(pair -> pair.contains(":"))
                    .forEach(
                        pair ->
                            names.put(
                                pair.substring(pair.lastIndexOf(':') + 1),
                                pair.substring(0, pair.lastIndexOf(':')))));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Timing.Event(
                    triples[3 * i],
                    names.getOrDefault(Integer.toString(triples[3 * i + 2]), ""),
                    triples[3 * i + 2]))
        .toList();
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
    out.block(
        BlockKind.ANNOTATIONS,
        () -> {
          out.doubles(TagKind.ONSETS, onsets);
          out.doubles(TagKind.ENDS, ends);
          out.names(TagKind.DESCRIPTION, marks.stream().map(Mark::label).toList());
          if (date.isPresent()) {
            DateTags.writeOrigin(out, date.get());
          }
        });
  }

  /** The events of some epochs, and the names of all. */
  static void writeEvents(FifOutput out, List<Timing.Event> events, Span some) throws IOException {
    out.block(
        BlockKind.EVENTS,
        () -> {
          out.integers(
              TagKind.EVENT_LIST,
              some.of(events).stream()
                  .flatMapToInt(event -> IntStream.of(event.sample(), 0, event.code()))
                  .toArray());
          out.text(
              TagKind.DESCRIPTION,
              events.stream()
                  .map(
                      event ->
                          (event.name().isEmpty() ? event.label() : event.name().replace(';', ','))
                              + ":"
                              + event.code())
                  .distinct()
                  .collect(Collectors.joining(";")));
        });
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
