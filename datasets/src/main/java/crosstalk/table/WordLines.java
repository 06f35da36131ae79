package crosstalk.table;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A text file as lines of words, without empty lines and comments. */
public record WordLines(String file, List<Line> lines) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,2})?");
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /** Lines count from one. */
  public record Line(int number, List<String> words) {}

  public static WordLines of(TextFile text) {
    List<String> all = text.text().lines().map(TextFile::trim).toList();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      String line = all.get(i);
      if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("%")) {
        lines.add(new Line(i + 1, SPACE.splitAsStream(line).toList()));
      }
    }
    return new WordLines(text.name(), lines);
  }

  /**
   * So many numbers from a word on, which must be there; the remedy says what the line should be.
   */
  public double[] numbers(Line line, int from, int count, String remedy) {
    if (from < 0
        || from + count > line.words.size()
        || !line.words.subList(from, from + count).stream().allMatch(WordLines::isNumber)) {
      String numbers = Words.count(count, "number");
      throw InputException.in(
          file, "lacks the " + numbers + " that line " + line.number + " should have", remedy);
    }
    return line.words.subList(from, from + count).stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** The place of the first line that begins with a word, or -1. */
  public int indexOf(String word) {
    return IntStream.range(0, lines.size())
        .filter(i -> lines.get(i).words.get(0).equalsIgnoreCase(word))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isNumber(String word) {
    return word.length() < 40 && NUMBER.matcher(word).matches();
  }
}
