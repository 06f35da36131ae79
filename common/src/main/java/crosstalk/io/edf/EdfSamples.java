package crosstalk.io.edf;

import crosstalk.fault.Limits;
import crosstalk.io.edf.EdfHeader.Signal;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.signal.Resampling;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;

/** The signals of an EDF or BDF file, calibrated, and all at one rate. */
final class EdfSamples implements Recording.Samples {
  /** The samples of a signal that are resampled at once. */
  private static final int BLOCK = 1 << 14;

  /** The samples, at the lower rate, that fade out on each side of a block. */
  private static final int MARGIN = 128;

  /** A run of this many equal samples stays flat, so that screening finds a dead channel. */
  private static final int HELD = 20;

  private final EdfHeader header;
  private final List<Calibrated> signals;
  private final int perRecord;
  private final NavigableSet<Integer> pauses;
  private final Map<Integer, Block> blocks = new HashMap<>();

  /** A signal whose value is its digital one times the scale, plus the shift. */
  record Calibrated(Signal signal, double scale, double shift, boolean trigger) {
    double apply(double digital) {
      double value = scale * digital + shift;
      return trigger ? Math.round(value) & 0xffff : value;
    }
  }

  private record Block(Span records, double[] values) {}

  /** The pauses are given by the numbers of the records that follow them. */
  EdfSamples(
      EdfHeader header, List<Calibrated> signals, int perRecord, NavigableSet<Integer> pauses) {
    this.header = header;
    this.signals = signals;
    this.perRecord = perRecord;
    this.pauses = pauses;
  }

  @Override
  public Matrix read(int[] channels, Span span) {
    Matrix values = Matrix.zeros(channels.length, span.length());
    double[] data = values.data();
    for (int record = span.from() / perRecord; record * perRecord < span.to(); record++) {
      int first = Math.max(span.from(), record * perRecord);
      int count = Math.min(span.to(), (record + 1) * perRecord) - first;
      for (int i = 0; i < channels.length; i++) {
        Calibrated one = signals.get(channels[i]);
        int at = (first - span.from()) * channels.length + i;
        if (one.signal.count() == perRecord) {
          ByteBuffer bytes = header.bytes(record, one.signal, first % perRecord, count);
          for (int t = 0; t < count; t++) {
            data[at + t * channels.length] = one.apply(header.encoding.get(bytes, t));
          }
        } else {
          Block block = block(channels[i], record);
          for (int t = 0; t < count; t++) {
            data[at + t * channels.length] =
                block.values[first - block.records.from() * perRecord + t];
          }
        }
      }
    }
    return values;
  }

  /** Blocks are counted from the last pause, so a sample does not depend on how it is asked for. */
  private Block block(int channel, int record) {
    Block last = blocks.get(channel);
    if (last != null && record >= last.records.from() && record < last.records.to()) {
      return last;
    }
    Calibrated one = signals.get(channel);
    Span unbroken =
        new Span(
            Objects.requireNonNullElse(pauses.floor(record), 0),
            Objects.requireNonNullElse(pauses.higher(record), header.records));
    int each = Math.max(1, BLOCK / perRecord);
    int from = record - (record - unbroken.from()) % each;
    Span records = new Span(from, Math.min(unbroken.to(), from + each));
    Block block =
        new Block(records, one.trigger ? held(one, records) : resampled(one, records, unbroken));
    blocks.put(channel, block);
    return block;
  }

  /** Each sample takes the highest code within its time, so that no pulse is lost. */
  private double[] held(Calibrated one, Span records) {
    double[] own = stored(one, records);
    double[] values = new double[records.length() * perRecord];
    for (int t = 0; t < values.length; t++) {
      int from = (int) ((long) t * own.length / values.length);
      int to = Math.max(from + 1, (int) ((t + 1L) * own.length / values.length));
      values[t] = Arrays.stream(own, from, to).max().orElseThrow();
    }
    return values;
  }

  /** A short recording is transformed whole, as in MNE-Python. */
  private double[] resampled(Calibrated one, Span records, Span unbroken) {
    int count = one.signal.count();
    int margin = records.equals(unbroken) ? 0 : (MARGIN - 1) / Math.min(count, perRecord) + 1;
    Limits.checkMemory(
        header.file.name(), 48L * (records.length() + 2L * margin) * Math.max(count, perRecord));
    Span read =
        new Span(
            Math.max(unbroken.from(), records.from() - margin),
            Math.min(unbroken.to(), records.to() + margin));
    double[] own = stored(one, read);
    double[] wide = new double[(records.length() + 2 * margin) * count];
    int shift = (records.from() - margin - read.from()) * count;
    double mean = Arrays.stream(own).sum() / own.length;
    for (int t = 0; t < wide.length; t++) {
      double inside = Math.min(t, wide.length - 1 - t) / (double) (margin * count);
      double value = own[Math.max(0, Math.min(own.length - 1, t + shift))];
      wide[t] = inside < 1 ? mean + (value - mean) * (1 - Math.cos(Math.PI * inside)) / 2 : value;
    }
    double[] values = Resampling.to((records.length() + 2 * margin) * perRecord, wide);
    keepFlat(wide, values);
    return Arrays.copyOfRange(values, margin * perRecord, (margin + records.length()) * perRecord);
  }

  private static void keepFlat(double[] own, double[] values) {
    for (int from = 0, to = 1; to <= own.length; to++) {
      if (to == own.length || own[to] != own[from]) {
        if (to - from >= HELD) {
          Arrays.fill(
              values,
              (int) ((long) from * values.length / own.length),
              (int) ((long) to * values.length / own.length),
              own[from]);
        }
        from = to;
      }
    }
  }

  private double[] stored(Calibrated one, Span records) {
    int count = one.signal.count();
    Limits.checkMemory(header.file.name(), 8L * records.length() * count);
    double[] values = new double[records.length() * count];
    for (int r = 0; r < records.length(); r++) {
      ByteBuffer bytes = header.bytes(records.from() + r, one.signal, 0, count);
      for (int t = 0; t < count; t++) {
        values[r * count + t] = one.apply(header.encoding.get(bytes, t));
      }
    }
    return values;
  }
}
