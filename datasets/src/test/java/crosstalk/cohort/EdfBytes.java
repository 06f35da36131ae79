package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crosstalk.fault.Words;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Writes EDF and BDF in records of one second, from the format's description. */
final class EdfBytes {
  final List<Signal> signals = new ArrayList<>();
  final int records;
  int stated;
  boolean bdf;
  String reserved = "";

  /** Each record's annotations, its own time first; empty for plain EDF. */
  IntFunction<String> annotations = record -> "";

  /** A signal whose fields may be changed before the file is written. */
  static final class Signal {
    String label;
    String unit = "uV";
    String low = "-3200";
    String high = "3200";
    int digitalLow = -32_000;
    int digitalHigh = 32_000;
    String filters = "";
    final double[] values;

    Signal(String label, double[] values) {
      this.label = label;
      this.values = values;
    }

    Signal range(String from, String to, int digitalFrom, int digitalTo) {
      low = from;
      high = to;
      digitalLow = digitalFrom;
      digitalHigh = digitalTo;
      return this;
    }

    /** One record's samples, each in so many bytes. */
    private byte[] encode(int record, int count, int width) {
      double from = Double.parseDouble(low);
      double range = Double.parseDouble(high) - from;
      byte[] bytes = new byte[count * width];
      for (int t = 0; t < count; t++) {
        double share = Math.max(0, Math.min(1, (values[record * count + t] - from) / range));
        long digital = digitalLow + Math.round(share * (digitalHigh - digitalLow));
        for (int b = 0; b < width; b++) {
          bytes[t * width + b] = (byte) (digital >> (8 * b));
        }
      }
      return bytes;
    }
  }

  EdfBytes(int records) {
    this.records = records;
    stated = records;
  }

  Signal add(String label, int rate, IntToDoubleFunction value) {
    double[] values = new double[rate * records];
    Arrays.setAll(values, value);
    signals.add(new Signal(label, values));
    return signals.get(signals.size() - 1);
  }

  Signal get(String label) {
    return signals.stream().filter(signal -> signal.label.equals(label)).findFirst().orElseThrow();
  }

  byte[] bytes() {
    int width = bdf ? 3 : 2;
    List<Signal> all = new ArrayList<>(signals);
    boolean plus = !annotations.apply(0).isEmpty();
    if (plus) {
      all.add(new Signal("EDF Annotations", new double[30 * records]));
    }
    StringBuilder header =
        new StringBuilder(
            Words.format(
                "%-184s%-8d%-44s%-8d%-8d%-4d",
                bdf ? "\u00ffBIOSEMI" : "0",
                256 * (all.size() + 1),
                reserved,
                stated,
                1,
                all.size()));
    List<Function<Signal, String>> fields =
        List.of(
            signal -> Words.format("%-16s", signal.label),
            signal -> " ".repeat(80),
            signal -> Words.format("%-8s", signal.unit),
            signal -> Words.format("%-8s", signal.low),
            signal -> Words.format("%-8s", signal.high),
            signal -> Words.format("%-8d", signal.digitalLow),
            signal -> Words.format("%-8d", signal.digitalHigh),
            signal -> Words.format("%-80s", signal.filters),
            signal -> Words.format("%-8d", signal.values.length / records),
            signal -> " ".repeat(32));
    fields.forEach(field -> all.forEach(signal -> header.append(field.apply(signal))));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.toString().getBytes(ISO_8859_1));
    for (int record = 0; record < records; record++) {
      for (Signal signal : signals) {
        out.writeBytes(signal.encode(record, signal.values.length / records, width));
      }
      if (plus) {
        out.writeBytes(Arrays.copyOf(annotations.apply(record).getBytes(ISO_8859_1), 30 * width));
      }
    }
    return out.toByteArray();
  }
}
