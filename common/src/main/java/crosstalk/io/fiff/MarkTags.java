package crosstalk.io.fiff;

import crosstalk.fault.Limits;
import crosstalk.recording.Mark;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Annotations, and the events of epochs. */
final class MarkTags {
  private MarkTags() {}

  /**
   * The file counts seconds from the start of acquisition, which may lie before the first sample.
   */
  static List<Mark> annotations(Block root, double rate, long firstSample) {
    Optional<Block> found =
        root.first(BlockKind.ANNOTATIONS).filter(block -> block.get(TagKind.ONSETS).size() > 0);
    if (found.isEmpty()) {
      return List.of();
    }
    Block block = found.get();
    Limits.FIF_TAGS.check(root.file().name(), block.get(TagKind.ONSETS).size() / 4);
    String[] labels =
        block.get(TagKind.DESCRIPTION).text().split(":", block.get(TagKind.ONSETS).size() / 4);
    double[] onsets = block.get(TagKind.ONSETS).reals(labels.length);
    double[] ends = block.get(TagKind.ENDS).reals(labels.length);
    return IntStream.range(0, labels.length)
        .mapToObj(
            i -> {
              double onset = snapped(onsets[i] * rate) - firstSample;
              return new Mark(
                  labels[i].replace(Tag.COLON, ":"),
                  onset,
                  snapped(ends[i] * rate) - firstSample - onset);
            })
        .toList();
  }

  /** Each epoch's event, as {@code name/code}, or as its code where it has no name. */
  static List<String> eventLabels(Block root, int count) {
    Block block =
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
                                pair.substring(0, pair.lastIndexOf(':')) + "/")));
    return IntStream.range(0, count)
        .mapToObj(i -> Integer.toString(triples[3 * i + 2]))
        .map(code -> names.getOrDefault(code, "") + code)
        .toList();
  }

  static void write(FifOutput out, List<Mark> marks, double rate) throws IOException {
    if (!marks.isEmpty()) {
      out.block(
          BlockKind.ANNOTATIONS,
          () -> {
            out.floats(
                TagKind.ONSETS, marks.stream().mapToDouble(mark -> mark.onset() / rate).toArray());
            out.floats(
                TagKind.ENDS,
                marks.stream()
                    .mapToDouble(mark -> (mark.onset() + mark.length()) / rate)
                    .toArray());
            out.names(TagKind.DESCRIPTION, marks.stream().map(Mark::label).toList());
          });
    }
  }

  /** Times are in single precision; one that was meant to be on a sample is put back there. */
  private static double snapped(double sample) {
    return Math.abs(sample - Math.rint(sample)) <= 2e-7 * Math.abs(sample)
        ? Math.rint(sample)
        : sample;
  }
}
