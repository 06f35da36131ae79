package crosstalk.io.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.io.Bytes;
import crosstalk.io.TextEncoding;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the beginning of a text file tells of the matrix in it.
 *
 * @param skipped the lines above the numbers
 * @param header a label for each column, or none
 * @param units one for each column, from a line of their own, or none
 */
record TextHead(
    Charset charset, char delimiter, int skipped, List<String> header, List<String> units) {
  private static final int BYTES = 1 << 16;

  /**
   * Of two delimiters that give as many numbers, the earlier is taken. univocity's detection cannot
   * serve: it took the decimal comma for the delimiter in matrices with tabs, semicolons and
   * spaces.
   */
  private static final String DELIMITERS = "\t;|" + TextCells.SPACES + ",";

  /** Empty unless the file is text whose lines are mostly of numbers. */
  static Optional<TextHead> of(Bytes file) {
    byte[] bytes = file.copy(0, Math.min(file.size(), BYTES));
    Charset charset = TextEncoding.of(bytes, UTF_8);
    String text = new String(bytes, charset);
    if (text.isBlank() || text.indexOf(0) >= 0) {
      return Optional.empty();
    }
    List<String> typical =
        IntStream.range(5, 10).mapToObj(tenth -> lineAt(text, text.length() * tenth / 10)).toList();
    char delimiter = DELIMITERS.charAt(0);
    for (int i = 1; i < DELIMITERS.length(); i++) {
      char other = DELIMITERS.charAt(i);
      delimiter = numbers(typical, other) > numbers(typical, delimiter) ? other : delimiter;
    }
    long usual = numbers(typical, delimiter);
    char chosen = delimiter;
    return typical.stream().anyMatch(line -> words(TextCells.split(line, chosen)) < usual)
        ? of(charset, delimiter, text.lines().toList(), usual)
        : Optional.empty();
  }

  private static Optional<TextHead> of(
      Charset charset, char delimiter, List<String> lines, long usual) {
    for (int first = 0; first < lines.size(); first++) {
      List<String> cells = TextCells.split(lines.get(first), delimiter);
      if (2 * numbers(cells) <= usual || TextCells.isComment(cells.get(0))) {
        continue;
      } else if (isNumbering(cells)) {
        List<String> corner = new ArrayList<>();
        if (!TextCells.isNumber(cells.get(0))) {
          corner.add(cells.get(0));
          corner.addAll(Collections.nCopies(cells.size() - 1, ""));
        }
        return Optional.of(new TextHead(charset, delimiter, first + 1, corner, List.of()));
      }
      List<List<String>> above =
          lines.subList(0, first).stream()
              .map(line -> TextCells.split(line.replaceFirst("^\ufeff?[#%]+ *", ""), delimiter))
              .filter(labels -> delimiter != TextCells.SPACES || labels.size() <= cells.size())
              .map(labels -> fitted(labels, cells))
              .filter(labels -> !labels.isEmpty())
              .toList();
      List<String> header =
          above.stream()
              .filter(labels -> !areUnits(labels))
              .reduce((one, later) -> distinct(later) >= distinct(one) ? later : one)
              .orElse(List.of());
      List<String> units = above.stream().filter(TextHead::areUnits).findFirst().orElse(List.of());
      return Optional.of(new TextHead(charset, delimiter, first, header, units));
    }
    return Optional.empty();
  }

  /** The labels, if they can be those of a line of these cells; else none. */
  private static List<String> fitted(List<String> labels, List<String> cells) {
    int width = width(labels);
    // R gives the column of row names no label.
    int shift = cells.size() == width + 1 && labels.size() == width && width(cells) > width ? 1 : 0;
    return width < 2 || width + shift < width(cells) || 2 * distinctOrUnits(labels) <= width
        ? List.of()
        : IntStream.range(-shift, width).mapToObj(i -> i < 0 ? "" : labels.get(i)).toList();
  }

  /** Without the empty cells at its end. */
  private static int width(List<String> cells) {
    return IntStream.range(0, cells.size()).filter(i -> !cells.get(i).isEmpty()).max().orElse(-1)
        + 1;
  }

  private static long distinctOrUnits(List<String> labels) {
    return areUnits(labels) ? labels.size() : distinct(labels);
  }

  private static long distinct(List<String> labels) {
    return labels.stream().distinct().count();
  }

  private static boolean areUnits(List<String> labels) {
    return 2 * labels.stream().filter(unit -> MatrixDescription.volts(unit).isPresent()).count()
        > labels.size();
  }

  /** As pandas labels columns that have no names. The last cell may be cut short. */
  private static boolean isNumbering(List<String> cells) {
    return cells.size() > 3
        && cells.get(1).matches("[012]")
        && (!TextCells.isNumber(cells.get(0)) || follows(cells.get(0), cells.get(1)))
        && IntStream.range(2, cells.size() - 1)
            .allMatch(i -> follows(cells.get(i - 1), cells.get(i)));
  }

  private static boolean follows(String one, String next) {
    return one.matches("\\d{1,9}") && next.equals(Integer.toString(Integer.parseInt(one) + 1));
  }

  /** The median over the lines. */
  private static long numbers(List<String> lines, char delimiter) {
    return lines.stream()
        .map(
            line ->
                TextCells.isNumber(line.strip()) ? 1 : numbers(TextCells.split(line, delimiter)))
        .sorted(Comparator.naturalOrder())
        .toList()
        .get(lines.size() / 2);
  }

  private static long numbers(List<String> cells) {
    return cells.stream()
        .filter(cell -> TextCells.isNumber(cell) || TextCells.isMissing(cell))
        .count();
  }

  private static long words(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count() - numbers(cells);
  }

  /** The line that holds this character, or the last before it that is not empty. */
  private static String lineAt(String text, int position) {
    int inside = position;
    while (inside > 0 && (text.charAt(inside) == '\n' || text.charAt(inside) == '\r')) {
      inside--;
    }
    int start = Math.max(text.lastIndexOf('\n', inside), text.lastIndexOf('\r', inside)) + 1;
    return text.substring(start).lines().findFirst().orElse("");
  }
}
