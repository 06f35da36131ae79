package crosstalk.io.matrix;

import crosstalk.io.SpreadsheetText;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The cells of delimited text, one at a time. univocity gives only whole lines, and one line may
 * hold a whole channel or recording, so its memory would grow with the recording's length.
 */
final class TextCells {
  /** As a delimiter, it stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final int LONGEST = 256;
  private static final Set<String> MISSING =
      Set.of("nan", "-nan", "na", "n/a", "#n/a", "null", "none", "inf", "-inf", "+inf");

  private final Reader in;
  private final char delimiter;
  private final char[] buffer;
  private final StringBuilder cell = new StringBuilder();
  private int at;
  private int filled;
  private boolean ended = true;
  private long line;

  TextCells(Reader in, char delimiter, int bufferSize) {
    this.in = in;
    this.delimiter = delimiter;
    buffer = new char[bufferSize];
    if (peek() == '\ufeff') {
      at++;
    }
  }

  static List<String> split(String line, char delimiter) {
    TextCells cells = new TextCells(new StringReader(line), delimiter, line.length() + 1);
    List<String> all = new ArrayList<>();
    for (cells.nextLine(); cells.hasCell(); ) {
      all.add(cells.next());
    }
    return all;
  }

  /** Whether it is a number in decimal or scientific notation, with a point or a comma. */
  static boolean isNumber(String cell) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    if (end < cell.length() && (cell.charAt(end) == '.' || cell.charAt(end) == ',')) {
      int fraction = afterDigits(cell, end + 1);
      if (fraction == end + 1 && (end == start || cell.charAt(end) == ',')) {
        return false;
      }
      end = fraction;
    }
    if (end > start && end < cell.length() && (cell.charAt(end) | ' ') == 'e') {
      int exponent = afterSign(cell, end + 1);
      return exponent < cell.length() && afterDigits(cell, exponent) == cell.length();
    }
    return end > start && end == cell.length();
  }

  /** The digits after the decimal mark of a number; very many if it has an exponent. */
  static int decimals(String number) {
    int mark = Math.max(number.indexOf('.'), number.indexOf(','));
    return number.indexOf('e') >= 0 || number.indexOf('E') >= 0
        ? Integer.MAX_VALUE
        : mark < 0 ? 0 : number.length() - mark - 1;
  }

  /** Whether it is a word for a value that is not there. */
  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isComment(String firstCell) {
    return (firstCell.startsWith("#") || firstCell.startsWith("%"))
        && !isMissing(firstCell)
        && !SpreadsheetText.isError(firstCell);
  }

  /** Skips what is left of this line. False at the end of the text. */
  boolean nextLine() {
    while (hasCell()) {
      next();
    }
    line++;
    ended = peek() < 0;
    return !ended;
  }

  /** Counted from one. */
  long line() {
    return line;
  }

  /** Whether the line has another. An empty line has one, which is empty. */
  boolean hasCell() {
    return !ended;
  }

  /** Without quotes and outer spaces. */
  String next() {
    cell.setLength(0);
    skipSpaces();
    boolean quoted = false;
    int next = peek();
    for (; !endsLine(next) && (quoted || !separates(next)); at++, next = peek()) {
      if (next == '"') {
        quoted = !quoted;
      } else if (cell.length() < LONGEST) {
        cell.append(plain((char) next));
      }
    }
    if (delimiter == SPACES) {
      skipSpaces();
      next = peek();
    }
    ended = endsLine(next);
    at += next >= 0 && (ended || delimiter != SPACES) ? 1 : 0;
    if (next == '\r' && peek() == '\n') {
      at++;
    }
    return cell.toString().trim();
  }

  /** Typeset minus signs and unbreakable spaces come with pasted text. */
  private static char plain(char letter) {
    return letter == '\u2212' ? '-' : letter == '\u00a0' ? ' ' : letter;
  }

  private void skipSpaces() {
    while (delimiter == SPACES && separates(peek())) {
      at++;
    }
  }

  private boolean separates(int next) {
    return next == delimiter || (delimiter == SPACES && next == '\t');
  }

  private static boolean endsLine(int next) {
    return next < 0 || next == '\n' || next == '\r';
  }

  private int peek() {
    if (at == filled) {
      at = 0;
      try {
        filled = Math.max(0, in.read(buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return at < filled ? buffer[at] : -1;
  }

  private static int afterSign(String text, int from) {
    return text.startsWith("-", from) || text.startsWith("+", from) ? from + 1 : from;
  }

  private static int afterDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
