package crosstalk.io.freesurfer;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.TextEncoding;
import java.util.List;

/** FreeSurfer's text labels: a comment, a count, and then a line per vertex. */
public final class LabelFile {
  private static final String REMEDY = "Give a .label file as FreeSurfer or MNE-Python writes it.";

  private LabelFile() {}

  /** The vertices' numbers, ascending. */
  public static int[] read(Bytes file) {
    List<String> lines =
        TextEncoding.read(file)
            .lines()
            .skip(1)
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    if (lines.isEmpty() || !lines.get(0).matches("\\d{1,9}")) {
      throw InputException.in(file.name(), "has no count of vertices on its second line", REMEDY);
    }
    if (Integer.parseInt(lines.get(0)) != lines.size() - 1) {
      throw InputException.in(
          file.name(),
          "claims " + lines.get(0) + " vertices, and lists " + (lines.size() - 1),
          REMEDY);
    }
    return lines.stream()
        .skip(1)
        .mapToInt(line -> vertex(line, file))
        .distinct()
        .sorted()
        .toArray();
  }

  private static int vertex(String line, Bytes file) {
    String number = line.split("\\s", 2)[0];
    if (!number.matches("\\d{1,9}")) {
      throw InputException.in(
          file.name(), "has " + Words.quote(number) + " for a surface vertex", REMEDY);
    }
    return Integer.parseInt(number);
  }
}
