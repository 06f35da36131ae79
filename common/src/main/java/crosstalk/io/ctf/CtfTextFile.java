package crosstalk.io.ctf;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.io.TextEncoding;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One of a dataset's text files, as its lines that are not empty. */
record CtfTextFile(String file, List<String> lines) {
  /** A file that is not there has no lines. */
  static CtfTextFile of(Optional<RecordingPath> place) {
    return place.map(file -> of(file.open())).orElse(new CtfTextFile("", List.of()));
  }

  static CtfTextFile of(Bytes bytes) {
    String text = TextEncoding.read(bytes);
    Limits.LINES.check(bytes.name(), text.lines().count());
    return new CtfTextFile(
        bytes.name(), text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList());
  }

  static List<String> words(String line) {
    return List.of(line.split("\\s+", 16));
  }

  /** The last {@code count} words of a line, which must be numbers. */
  double[] numbers(String line, int count) {
    List<String> words = words(line);
    double[] values =
        words.stream().skip(Math.max(0, words.size() - count)).mapToDouble(Finite::parse).toArray();
    if (values.length < count || !Arrays.stream(values).allMatch(v -> Math.abs(v) < 1e9)) {
      throw InputException.in(
          file,
          "lacks " + Words.count(count, "number") + " in the line " + Words.quote(line),
          "Mend the line, or copy the dataset again.");
    }
    return values;
  }

  /** A line that the file's own counts promise; if it is missing, the file is cut short. */
  String line(int index) {
    if (index >= lines.size()) {
      throw cutShort();
    }
    return lines.get(index);
  }

  InputException cutShort() {
    return InputException.in(file, "is cut short", "Copy the dataset again.");
  }
}
