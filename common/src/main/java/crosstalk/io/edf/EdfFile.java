package crosstalk.io.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.LooseText;
import crosstalk.io.Packing;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * EDF, EDF+ and BDF (Kemp and Olivan): a text header, then records that each hold some samples of
 * every signal. Signals in volts at the commonest rate are taken for EEG.
 */
public final class EdfFile {
  private static final int HEADER = 256;
  private static final Pattern ANNOTATION =
      Pattern.compile("([+-][\\d.]{1,30})(?:\\x15([\\d.]{1,30}))?\\x14([^\\x00]*)");

  private final Bytes file;
  private final Packing packing;
  private final int signals;
  private final int[] counts;
  private final int[] offsets;
  private final int records;
  private final int perRecord;

  private EdfFile(Bytes file) {
    this.file = file;
    packing = file.slice(0, 1).get() == -1 ? Packing.INT_24 : Packing.INT_16;
    signals = Limits.CHANNELS.check(file.name(), (long) number(252, 4));
    counts = IntStream.range(0, signals).map(i -> (int) number(field(216, 8, i), 8)).toArray();
    if (signals == 0
        || Arrays.stream(counts).anyMatch(count -> count <= 0)
        || Arrays.stream(counts).asLongStream().sum() > 1 << 26) {
      throw damaged("its records have no usable size");
    }
    offsets = new int[signals + 1];
    IntStream.range(0, signals).forEach(i -> offsets[i + 1] = offsets[i] + counts[i]);
    long stated = (long) number(236, 8);
    long present = (file.size() - position(0)) / (position(1) - position(0));
    if (stated > present || (stated < 0 && position(present) != file.size())) {
      throw file.cutShort(position(Math.max(stated, present + 1)));
    }
    records = (int) (stated < 0 ? present : stated); // a recorder that was stopped leaves -1
    perRecord =
        IntStream.range(0, signals)
            .filter(i -> !isAnnotation(i))
            .map(i -> counts[i])
            .boxed()
            .collect(Collectors.groupingBy(count -> count, TreeMap::new, Collectors.counting()))
            .descendingMap()
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow(() -> damaged("it holds annotations alone"))
            .getKey();
    if ((long) records * perRecord > Integer.MAX_VALUE / 2) {
      throw damaged("it claims over a billion samples");
    }
  }

  public static boolean fits(Bytes file) {
    return file.size() >= HEADER
        && new String(file.copy(0, 8), ISO_8859_1).matches("0 {7}|\u00ffBIOSEMI");
  }

  /** Takes a file that {@link #fits}. */
  public static Recording open(Bytes file) {
    EdfFile edf = new EdfFile(file);
    double rate = edf.perRecord / edf.number(244, 8);
    List<String> names = IntStream.range(0, edf.signals).mapToObj(edf::label).toList();
    double[] scales = new double[edf.signals];
    double[] shifts = new double[edf.signals];
    int[] kinds = IntStream.range(0, edf.signals).map(edf::kind).toArray();
    for (int i = 0; i < edf.signals; i++) {
      if (kinds[i] == Channel.EEG) {
        double volts = Recording.volts(edf.unit(i)).orElseThrow();
        double low = edf.number(edf.field(104, 8, i), 8);
        double lowest = edf.number(edf.field(120, 8, i), 8);
        scales[i] =
            volts
                * (edf.number(edf.field(112, 8, i), 8) - low)
                / (edf.number(edf.field(128, 8, i), 8) - lowest);
        shifts[i] = volts * low - scales[i] * lowest;
      }
    }
    return new Recording(
        file.name(),
        Recording.named(names, i -> kinds[i]),
        List.of(),
        rate,
        edf.records * edf.perRecord,
        0,
        edf.marks(rate),
        (channels, span) ->
            edf.read(
                channels,
                span,
                (i, value) ->
                    kinds[i] == Recording.TRIGGER
                        ? value & 0xffff
                        : scales[i] * value + shifts[i]));
  }

  private interface Calibration {
    double apply(int signal, int value);
  }

  private Matrix read(int[] channels, Span span, Calibration calibration) {
    Matrix values = Matrix.zeros(channels.length, span.length());
    for (int record = span.from() / perRecord; record * perRecord < span.to(); record++) {
      int first = Math.max(span.from(), record * perRecord);
      int count = Math.min(span.to(), (record + 1) * perRecord) - first;
      for (int i = 0; i < channels.length; i++) {
        long at =
            position(record) + (long) packing.bytes() * (offsets[channels[i]] + first % perRecord);
        ByteBuffer bytes =
            file.slice(at, (long) packing.bytes() * count).order(ByteOrder.LITTLE_ENDIAN);
        for (int t = 0; t < count; t++) {
          values.set(
              i,
              first - span.from() + t,
              calibration.apply(channels[i], (int) packing.get(bytes, t)));
        }
      }
    }
    return values;
  }

  /** A record's first annotation is its own time; where that jumps, the recording was paused. */
  private List<Mark> marks(double rate) {
    int[] holders = IntStream.range(0, signals).filter(this::isAnnotation).toArray();
    List<Mark> timed = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    TreeMap<Double, Integer> resumed = new TreeMap<>();
    for (int record = 0; record < records && holders.length > 0; record++) {
      boolean first = true;
      for (int signal : holders) {
        Matcher entry =
            ANNOTATION.matcher(
                new String(
                    file.copy(
                        position(record) + (long) packing.bytes() * offsets[signal],
                        (long) packing.bytes() * counts[signal]),
                    UTF_8));
        for (; entry.find(); first = false) {
          double onset = rate * parse(entry.group(1));
          double length = entry.group(2) == null ? 0 : rate * parse(entry.group(2));
          if (first
              && (resumed.isEmpty()
                  || Math.abs(
                          onset
                              - resumed.lastKey()
                              + resumed.lastEntry().getValue()
                              - record * perRecord)
                      > 1)) {
            resumed.put(onset, record * perRecord);
            marks.add(new Mark("EDGE boundary", record * perRecord, 0));
          }
          Pattern.compile("\\x14")
              .splitAsStream(entry.group(3))
              .filter(label -> !label.isEmpty())
              .forEach(label -> timed.add(new Mark(label, onset, length)));
          Limits.FIF_TAGS.check(file.name(), timed.size());
        }
      }
    }
    marks.removeIf(edge -> edge.onset() == 0);
    for (Mark mark : timed) {
      Map.Entry<Double, Integer> start =
          Objects.requireNonNullElse(resumed.floorEntry(mark.onset()), resumed.firstEntry());
      marks.add(
          new Mark(mark.label(), mark.onset() - start.getKey() + start.getValue(), mark.length()));
    }
    return marks;
  }

  private int kind(int signal) {
    if (isAnnotation(signal) || counts[signal] != perRecord) {
      return Recording.OTHER;
    } else if (label(signal).matches("(?i)status|trigger")) {
      return Recording.TRIGGER;
    }
    return Recording.volts(unit(signal)).isPresent() && !label(signal).isEmpty()
        ? Channel.EEG
        : Recording.OTHER;
  }

  private boolean isAnnotation(int signal) {
    return label(signal).matches("[EB]DF Annotations");
  }

  /** EDF+ writes {@code EEG Fp1-REF} for the electrode Fp1; {@code EEG 001} stays. */
  private String label(int signal) {
    return text(field(0, 16, signal), 16)
        .replaceFirst("^EEG (?=\\p{L})", "")
        .replaceFirst("(?i)-ref$", "");
  }

  private String unit(int signal) {
    return text(field(96, 8, signal), 8);
  }

  /** The header lists each field for all signals in turn. */
  private long field(int before, int width, int signal) {
    return HEADER + (long) before * signals + (long) width * signal;
  }

  private long position(long record) {
    return HEADER * (signals + 1L) + record * offsets[signals] * packing.bytes();
  }

  private String text(long position, int width) {
    return LooseText.decode(file.copy(position, width)).strip();
  }

  private double number(long position, int width) {
    return parse(text(position, width).replace(',', '.'));
  }

  private double parse(String text) {
    if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d)?")) {
      throw damaged("it has " + Words.quote(text) + " where a number belongs");
    }
    return Double.parseDouble(text);
  }

  private InputException damaged(String how) {
    return InputException.in(file.name(), "is damaged: " + how, "Copy or export the file again.");
  }
}
