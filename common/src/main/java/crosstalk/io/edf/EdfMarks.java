package crosstalk.io.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.Limits;
import crosstalk.io.NumberEncoding;
import crosstalk.io.edf.EdfHeader.Signal;
import crosstalk.recording.Mark;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The annotations of EDF+, and the pauses that its record times or BioSemi's status show. */
final class EdfMarks {
  private static final Pattern ANNOTATION =
      Pattern.compile("([+-][\\d.]{1,30})(?:\\x15([\\d.]{1,30}))?\\x14([^\\x00]*)");
  private static final Pattern SEPARATOR = Pattern.compile("\\x14");

  /** In BioSemi's status: high when saving begins, or begins again. */
  private static final int NEW_EPOCH = 1 << 16;

  /** Bits 17 to 19 and 21, which stay as they are throughout a recording. */
  private static final int SPEED_MODE = 0b101110 << 16;

  private final EdfHeader header;
  private final int perRecord;
  private final double rate;
  private final List<Mark> marks = new ArrayList<>();

  /** Maps the clock time of each start or restart, in samples, to its sample in the file. */
  private final TreeMap<Double, Integer> resumed = new TreeMap<>();

  /** The last decimal place of the record times so far, in seconds. */
  private double precision = 1;

  private double lastStart;
  private int lastRecord;

  private EdfMarks(EdfHeader header, int perRecord, double rate) {
    this.header = header;
    this.perRecord = perRecord;
    this.rate = rate;
  }

  /** The marks, with times in samples; a record has {@code perRecord} samples. */
  static List<Mark> read(EdfHeader header, int perRecord, double rate) {
    EdfMarks reader = new EdfMarks(header, perRecord, rate);
    reader.readAnnotations();
    header.signals.stream().filter(header::isStatus).forEach(reader::readStatus);
    return reader.marks;
  }

  /** A record's first annotation is its own time. */
  private void readAnnotations() {
    List<Signal> holders = header.signals.stream().filter(Signal::isAnnotation).toList();
    boolean continuous = header.claimsContinuity();
    List<Mark> timed = new ArrayList<>();
    for (int record = 0; record < header.records && !holders.isEmpty(); record++) {
      boolean first = true;
      for (Signal signal : holders) {
        Matcher entry =
            ANNOTATION.matcher(
                new String(header.bytes(record, signal, 0, signal.count()).array(), UTF_8));
        for (; entry.find(); first = false) {
          double onset = rate * header.number(entry.group(1));
          double length = entry.group(2) == null ? 0 : rate * header.number(entry.group(2));
          if (first) {
            begin(record, entry.group(1), continuous);
          }
          SEPARATOR
              .splitAsStream(entry.group(3))
              .filter(label -> !label.isEmpty())
              .forEach(label -> timed.add(new Mark(label, onset, length)));
          Limits.EVENTS.check(header.file.name(), timed.size());
        }
      }
    }
    for (Mark mark : timed) {
      Map.Entry<Double, Integer> start =
          Objects.requireNonNullElse(resumed.floorEntry(mark.onset()), resumed.firstEntry());
      marks.add(
          new Mark(mark.label(), mark.onset() - start.getKey() + start.getValue(), mark.length()));
    }
  }

  /**
   * Where a record's time jumps by more than its rounding, the recording was paused. A file that
   * claims to have no pause is believed, up to half a record.
   */
  private void begin(int record, String time, boolean continuous) {
    double start = rate * header.number(time);
    if (time.contains(".")) {
      precision = Math.min(precision, Math.pow(10, time.indexOf('.') + 1 - time.length()));
    }
    double jump = Math.abs(start - lastStart - (double) (record - lastRecord) * perRecord);
    double rounding = continuous ? Math.max(precision * rate, 0.5 * perRecord) : precision * rate;
    boolean paused = jump > 1 && jump >= 0.999 * rounding;
    boolean begins = resumed.isEmpty() || paused;
    if (begins) {
      resumed.put(start, record * perRecord);
      addBreak(record * perRecord);
    }
    if (begins || continuous) {
      lastStart = start;
      lastRecord = record;
    }
  }

  /**
   * Finds pauses in BioSemi's status flags. If a program rescaled the status channel, those bits
   * are no flags; the speed mode then seems to change, and no pause is taken.
   */
  private void readStatus(Signal status) {
    List<Integer> pauses = new ArrayList<>();
    boolean before = true;
    int ever = 0;
    int always = -1;
    for (int record = 0; record < header.records; record++) {
      ByteBuffer bytes = header.bytes(record, status, 0, status.count());
      for (int t = 0; t < status.count(); t++) {
        int bits = (int) NumberEncoding.INT_24.get(bytes, t);
        boolean high = (bits & NEW_EPOCH) != 0;
        if (high && !before) {
          pauses.add(record * perRecord + (int) ((long) t * perRecord / status.count()));
          Limits.EVENTS.check(header.file.name(), pauses.size());
        }
        before = high;
        ever |= bits;
        always &= bits == 0 ? -1 : bits; // padding is zero
      }
    }
    if (status.isUncalibrated() || ((ever ^ always) & SPEED_MODE) == 0) {
      pauses.forEach(this::addBreak);
    }
  }

  private void addBreak(int sample) {
    if (sample > 0) {
      marks.add(new Mark(Mark.EDGE, sample, 0));
      Limits.EVENTS.check(header.file.name(), marks.size());
    }
  }
}
