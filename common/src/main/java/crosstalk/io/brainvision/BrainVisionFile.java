package crosstalk.io.brainvision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.LooseText;
import crosstalk.io.Packing;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import crosstalk.sensors.Channel;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A {@code .vhdr} header with binary data. Channels in volts are taken for EEG. */
public final class BrainVisionFile {
  private static final Map<String, Packing> PACKINGS =
      Map.of("INT_16", Packing.INT_16, "INT_32", Packing.INT_32, "IEEE_FLOAT_32", Packing.FLOAT_32);

  private final String name;

  /** By key in lower case: the keys that matter differ between sections. */
  private final Map<String, String> entries = new LinkedHashMap<>();

  private BrainVisionFile(Bytes file) {
    name = file.name();
    String section = "";
    for (String line :
        LooseText.decode(file.copy(0, Limits.TEXT_BYTES.check(name, file.size())))
            .lines()
            .map(String::strip)
            .toList()) {
      int equals = line.indexOf('=');
      if (line.startsWith("[")) {
        section = line.toLowerCase(Locale.ROOT);
      } else if (equals > 0
          && !line.startsWith(";")
          && section.matches("\\[(common|binary|channel|marker) infos\\]")) {
        entries.put(
            line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
            line.substring(equals + 1).strip());
      }
    }
  }

  public static boolean fits(Bytes file) {
    return new String(file.copy(0, Math.min(80, file.size())), ISO_8859_1)
        .matches("(?s).{0,3}Brain ?Vision.*Header File.*");
  }

  /**
   * Takes a header that {@link #fits}.
   *
   * @param beside opens a file in the same folder, by name
   */
  public static Recording open(Bytes file, Function<String, Bytes> beside) {
    BrainVisionFile header = new BrainVisionFile(file);
    Packing packing = PACKINGS.get(header.entries.getOrDefault("binaryformat", ""));
    if (packing == null
        || !header.entries.getOrDefault("datatype", "TIMEDOMAIN").equals("TIMEDOMAIN")
        || !header.get("DataFormat").equals("BINARY")) {
      throw InputException.in(
          file.name(),
          "does not describe binary samples over time",
          "Export it as binary, in INT_16, INT_32 or IEEE_FLOAT_32.");
    }
    int count =
        Limits.CHANNELS.check(file.name(), (long) header.number(header.get("NumberOfChannels")));
    List<List<String>> channels =
        IntStream.rangeClosed(1, count).mapToObj(i -> fields(header.get("Ch" + i))).toList();
    double[] scales =
        channels.stream()
            .mapToDouble(
                c ->
                    (c.get(2).isEmpty() ? 1 : header.number(c.get(2)))
                        * Recording.volts(c.get(3)).orElse(1))
            .toArray();
    Bytes data = header.companion("DataFile", beside);
    long each = (long) Math.max(1, count) * packing.bytes();
    long length = data.size() / each;
    long stated =
        header.entries.containsKey("datapoints")
            ? (long) header.number(header.get("DataPoints"))
            : length;
    if (data.size() % each != 0 || stated != length || length > Integer.MAX_VALUE / 2) {
      throw data.cutShort(Math.max(stated, length + 1) * each);
    }
    Stretch all =
        new Stretch(
            data,
            0,
            new Span(0, (int) length),
            packing,
            header.entries.getOrDefault("usebigendianorder", "").equals("YES")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN,
            !header.get("DataOrientation").equals("VECTORIZED"),
            scales);
    return new Recording(
        file.name(),
        Recording.named(
            channels.stream().map(c -> c.get(0)).toList(),
            i ->
                Recording.volts(channels.get(i).get(3)).isPresent()
                    ? Channel.EEG
                    : Recording.OTHER),
        List.of(),
        1e6 / header.number(header.get("SamplingInterval")),
        (int) length,
        0,
        header.entries.getOrDefault("markerfile", "").isEmpty()
            ? List.of()
            : new BrainVisionFile(header.companion("MarkerFile", beside)).marks(),
        Stretch.joined(List.of(all)));
  }

  /**
   * Labelled {@code type/description}, as in MNE-Python, so that a "Bad Interval" is bad. Samples
   * count from one.
   */
  private List<Mark> marks() {
    return entries.entrySet().stream()
        .filter(entry -> entry.getKey().matches("mk\\d+"))
        .map(entry -> fields(entry.getValue()))
        .map(
            marker -> {
              String label =
                  marker.get(0).equals("New Segment")
                      ? "EDGE boundary"
                      : marker.get(0).equals("Comment") && new Mark(marker.get(1), 0, 0).isBad()
                          ? marker.get(1)
                          : marker.get(0) + "/" + marker.get(1);
              return new Mark(
                  label,
                  number(marker.get(2)) - 1,
                  marker.get(0).equals("New Segment") || marker.get(3).isEmpty()
                      ? 0
                      : number(marker.get(3)));
            })
        .toList();
  }

  private Bytes companion(String key, Function<String, Bytes> beside) {
    String file =
        get(key)
            .replaceFirst(".*[/\\\\]", "")
            .replace("$b", name.replaceFirst(".*/", "").replaceFirst("\\.[^.]*$", ""));
    try {
      return beside.apply(file);
    } catch (InputException e) {
      throw e.about(name + " names " + Words.quote(file) + " as its " + key);
    }
  }

  /** At least four; {@code \1} stands for a comma. */
  private static List<String> fields(String entry) {
    return Arrays.stream((entry + ",,,").split(",", 6))
        .map(field -> field.replace("\\1", ",").strip())
        .toList();
  }

  private String get(String key) {
    return Optional.ofNullable(entries.get(key.toLowerCase(Locale.ROOT)))
        .orElseThrow(
            () -> InputException.in(name, "has no " + key, "Copy or export the recording again."));
  }

  private double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw InputException.in(
          name,
          "has " + Words.quote(text) + " where a number belongs",
          "Copy or export the recording again.");
    }
  }
}
