package crosstalk.io.edf;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.recording.Timing;
import crosstalk.sensors.ElectrodeNames;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The text at the head of an EDF or BDF file, and where it puts each signal's samples. */
final class EdfHeader {
  static final int SIZE = 256;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  final Bytes file;
  final NumberEncoding encoding;
  final List<Signal> signals = new ArrayList<>();

  /** The number of complete records in the file, whatever its header states. */
  final int records;

  final List<String> notes = new ArrayList<>();

  /** The header in memory, since each signal's fields lie far apart. */
  private final Bytes fields;

  private final int count;
  private final long recordBytes;

  /**
   * One signal. A limit that is no number is NaN.
   *
   * @param count its samples in each record
   * @param offset the samples before them
   */
  record Signal(
      String label,
      String unit,
      double low,
      double high,
      double digitalLow,
      double digitalHigh,
      String filters,
      int count,
      int offset) {
    boolean isAnnotation() {
      return label.equals("EDF Annotations") || label.equals("BDF Annotations");
    }

    boolean hasSamples() {
      return count > 0 && !isAnnotation();
    }

    boolean isUncalibrated() {
      return !hasRange() || (low == digitalLow && high == digitalHigh);
    }

    boolean hasRange() {
      double gain = (high - low) / (digitalHigh - digitalLow);
      return Double.isFinite(gain) && gain != 0;
    }
  }

  EdfHeader(Bytes file) {
    this.file = file;
    encoding = file.slice(0, 1).get() == -1 ? NumberEncoding.INT_24 : NumberEncoding.INT_16;
    count = Limits.CHANNELS.check(file.name(), (long) number(file.text(252, 4).strip()));
    fields = Bytes.of(file.name(), file.copy(0, Math.min(file.size(), SIZE * (count + 1L))));
    int offset = 0;
    for (int i = 0; i < count; i++) {
      double samples = number(field(216, 8, i));
      String label = field(0, 16, i);
      if (samples < 0 || samples % 1 != 0 || offset + samples > 1 << 26) {
        throw damaged("its records have no usable size");
      } else if (samples == 0 && ElectrodeNames.isElectrode(label.replaceAll("^EEG |-.*", ""))) {
        throw damaged("its electrode " + Words.quote(label) + " has no samples");
      } else if (samples == 0) {
        notes.add("has no samples of " + Words.quote(label) + ", which is left out");
      }
      signals.add(
          new Signal(
              label,
              field(96, 8, i),
              numberOrNaN(field(104, 8, i)),
              numberOrNaN(field(112, 8, i)),
              numberOrNaN(field(120, 8, i)),
              numberOrNaN(field(128, 8, i)),
              field(136, 80, i),
              (int) samples,
              offset));
      offset += (int) samples;
    }
    if (signals.stream().noneMatch(Signal::hasSamples)) {
      throw damaged(count == 0 ? "it has no signal" : "it holds annotations alone");
    }
    recordBytes = (long) offset * encoding.bytes();
    records = countRecords();
  }

  /** In seconds. */
  double recordLength() {
    return number(text(244, 8));
  }

  boolean isStatus(Signal signal) {
    return encoding == NumberEncoding.INT_24 && signal.label().equalsIgnoreCase("Status");
  }

  /** Two digits stand for the years from 1985 on. */
  Optional<Instant> date() {
    String day = text(168, 8);
    String century = day.matches(".*(8[5-9]|9\\d)") ? "19" : "20";
    return Timing.parse(
        day.replaceFirst("(?=..$)", century) + " " + text(176, 8).replace(':', '.'),
        "d.M.uuuu H.m.s");
  }

  /** Whether it says that it was recorded without a pause. */
  boolean claimsContinuity() {
    return text(192, 44).matches("(?s)[EB]DF\\+C.*");
  }

  /** Some of a signal's samples in one record. */
  ByteBuffer bytes(int record, Signal signal, int first, int samples) {
    return file.slice(
            position(record) + (long) encoding.bytes() * (signal.offset + first),
            (long) encoding.bytes() * samples)
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  double number(String text) {
    double value = numberOrNaN(text);
    if (!Double.isFinite(value)) {
      throw damaged("it has " + Words.quote(text) + " where a number belongs");
    }
    return value;
  }

  InputException damaged(String how) {
    return InputException.in(file.name(), "is damaged: " + how, "Copy or export the file again.");
  }

  /**
   * A recorder that is stopped leaves -1, 0 or an old count. A file that ends within a record that
   * it promises was cut in copying.
   */
  private int countRecords() {
    long stated = text(236, 8).isEmpty() ? -1 : (long) number(text(236, 8));
    long present = Math.max(0, file.size() - position(0)) / recordBytes;
    long spare = file.size() - position(present);
    if (present == 0 || (stated > present && spare != 0)) {
      throw file.cutShort(position(Math.min(1 << 30, Math.max(stated, present + 1))));
    }
    if (stated >= 0 && stated != present) {
      notes.add(
          Words.format(
              "states %s and holds %,d, which are all read",
              Words.count(stated, "record"), present));
    }
    if (spare != 0) {
      notes.add(
          "ends in " + Words.count(spare, "byte") + " of an unfinished record, which is not read");
    }
    return (int) Math.min(present, Integer.MAX_VALUE);
  }

  private long position(long record) {
    return SIZE * (count + 1L) + record * recordBytes;
  }

  /** The header lists each field for all signals in turn. */
  private String field(int before, int width, int signal) {
    return text(SIZE + (long) before * count + (long) width * signal, width);
  }

  private String text(long position, int width) {
    return fields.text(position, width).strip();
  }

  private static double numberOrNaN(String text) {
    String plain = text.replace(',', '.');
    return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }
}
