package crosstalk.io.ctf;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.TextEncoding;
import crosstalk.io.WrongFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.PassBand;
import crosstalk.recording.Timing;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Compensation;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A dataset's {@code .res4} file: its timing, filters, sensors and compensation. */
final class Res4File {
  private static final int FIXED = 1844;
  private static final int NAME = 32;
  private static final int LOW_PASS = 1;
  private static final int HIGH_PASS = 2;

  /** One channel's weights: a name, a kind, a count, and room for 50 references. */
  private static final int BALANCE = 1992;

  private static final int MOST_REFERENCES = 50;
  private static final int REFERENCE_NAME = 31;

  /** The letters "G0BR"; the digit is the grade. */
  private static final int GRADE = 0x47304252;

  private final Bytes file;
  private final ByteBuffer fixed;
  private final List<Res4Channel> sensors = new ArrayList<>();
  private final long balances;
  private PassBand band = PassBand.ALL;

  Res4File(Bytes file) {
    this.file = file;
    if (file.size() < 8 || !text(file.slice(0, 8), 0, 8).matches("MEG\\d\\dRS")) {
      throw WrongFile.of(file, "CTF's .res4 file", "Copy the dataset again.");
    }
    fixed = file.slice(0, FIXED);
    int channels = Limits.CHANNELS.check(file.name(), fixed.getShort(1292));
    if (channels == 0 || trialLength() <= 0 || fixed.getInt(1836) < 0) {
      throw damaged(Words.format("it has %d channels of %,d samples", channels, trialLength()));
    }
    long at = readFilters((long) FIXED + fixed.getInt(1836));
    ByteBuffer names = file.slice(at, (long) channels * NAME);
    at += names.limit();
    for (int i = 0; i < channels; i++, at += Res4Channel.BYTES) {
      sensors.add(Res4Channel.of(text(names, i * NAME, NAME), file.slice(at, Res4Channel.BYTES)));
    }
    balances = at;
  }

  /** How many recorded trials each stored trial averages; at most 1 for raw data. */
  int averaged() {
    return fixed.getShort(776);
  }

  Optional<Instant> date() {
    return Timing.parse(
        text(fixed, 1033, 255) + " " + text(fixed, 778, 255),
        "[d/M/uuuu][d-MMM-uuuu][uuuu/M/d] H:mm[:ss]");
  }

  int trialLength() {
    return fixed.getInt(1288);
  }

  double rate() {
    return fixed.getDouble(1296);
  }

  int trials() {
    return Short.toUnsignedInt(fixed.getShort(1312));
  }

  /** The samples of each trial that come before its trigger. */
  int lead() {
    return fixed.getInt(1316);
  }

  /** The place in the recording of a time from a trial's trigger. Trials count from 0. */
  double sample(double trial, double seconds) {
    return trial * trialLength() + lead() + seconds * rate();
  }

  PassBand band() {
    return band;
  }

  List<Res4Channel> sensors() {
    return sensors;
  }

  List<String> names() {
    return sensors.stream().map(Res4Channel::name).toList();
  }

  /** The compensation of the sensors' grade, if that is above zero and the file has it. */
  Optional<Compensation> compensation() {
    int[] grades =
        sensors.stream()
            .filter(Res4Channel::isMeg)
            .mapToInt(Res4Channel::grade)
            .distinct()
            .toArray();
    if (grades.length > 1) {
      throw InputException.in(
          file.name(),
          "has sensors at the compensation grades " + grades[0] + " and " + grades[1],
          "Save the dataset at one grade, with CTF's newDs.");
    }
    if (grades.length == 0 || grades[0] == 0) {
      return Optional.empty();
    }
    Map<String, Map<String, Double>> weights = weights(grades[0]);
    List<Named> rows = present(List.copyOf(weights.keySet()));
    List<Named> columns =
        present(
            weights.values().stream().flatMap(row -> row.keySet().stream()).distinct().toList());
    if (rows.isEmpty() || columns.isEmpty()) {
      return Optional.empty();
    }
    Matrix matrix = Matrix.zeros(rows.size(), columns.size());
    for (int i = 0; i < rows.size(); i++) {
      Map<String, Double> row = weights.getOrDefault(rows.get(i).spelt, Map.of());
      for (int j = 0; j < columns.size(); j++) {
        // The file's weights are for counts, not for tesla.
        double weight = row.getOrDefault(columns.get(j).spelt, 0.0);
        matrix.set(i, j, weight * rows.get(i).sensor.scale() / columns.get(j).sensor.scale());
      }
    }
    if (!Arrays.stream(matrix.data()).allMatch(Double::isFinite)) {
      throw damaged("its compensation has weights that are no numbers");
    }
    List<String> channels = rows.stream().map(row -> row.sensor.name()).toList();
    List<String> references = columns.stream().map(column -> column.sensor.name()).toList();
    return Optional.of(new Compensation(channels, references, matrix));
  }

  /** A sensor, and its name as the weights spell it. */
  private record Named(String spelt, Res4Channel sensor) {}

  private List<Named> present(List<String> spelt) {
    int[] places = ChannelNames.match(spelt, names());
    return IntStream.range(0, places.length)
        .filter(i -> places[i] != ChannelNames.ABSENT)
        .mapToObj(i -> new Named(spelt.get(i), sensors.get(places[i])))
        .toList();
  }

  /** By channel, and then by reference. */
  private Map<String, Map<String, Double>> weights(int grade) {
    Map<String, Map<String, Double>> weights = new LinkedHashMap<>();
    int count = Short.toUnsignedInt(file.slice(balances, 2).getShort());
    for (int k = 0; k < count; k++) {
      ByteBuffer entry = file.slice(balances + 2 + (long) k * BALANCE, BALANCE);
      if (entry.getInt(NAME) == GRADE + (grade << 16)) {
        int references = entry.getShort(40);
        if (references < 0 || references > MOST_REFERENCES) {
          throw damaged("a channel is compensated with " + references + " references");
        }
        Map<String, Double> row = new LinkedHashMap<>();
        for (int j = 0; j < references; j++) {
          row.put(
              text(entry, 42 + j * REFERENCE_NAME, REFERENCE_NAME),
              entry.getDouble(42 + MOST_REFERENCES * REFERENCE_NAME + 8 * j));
        }
        weights.put(text(entry, 0, NAME), row);
        Limits.CHANNELS.check(file.name(), weights.size());
      }
    }
    return weights;
  }

  /** Reads the filters, and returns the position in the file after them. */
  private long readFilters(long start) {
    int count = Short.toUnsignedInt(file.slice(start, 2).getShort());
    long at = start + 2;
    for (int k = 0; k < count; k++) {
      ByteBuffer filter = file.slice(at, 18);
      int type = filter.getInt(12);
      double hertz = filter.getDouble(0);
      band = band.and(PassBand.of(type == HIGH_PASS ? hertz : 0, type == LOW_PASS ? hertz : 0));
      at += 18 + 8L * Short.toUnsignedInt(filter.getShort(16));
    }
    return at;
  }

  private static String text(ByteBuffer buffer, int at, int length) {
    byte[] bytes = new byte[length];
    buffer.get(at, bytes);
    return TextEncoding.decode(bytes).strip();
  }

  private InputException damaged(String how) {
    return InputException.in(file.name(), "is damaged: " + how, "Copy the dataset again.");
  }
}
