package crosstalk.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cells that a spreadsheet does not take for text: formulas and their errors. */
public final class SpreadsheetText {
  private static final Pattern FORMULA =
      Pattern.compile("(?![+-]\\d+(\\.\\d+)?$)\\s*[=+@-].*", Pattern.DOTALL);
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  private SpreadsheetText() {}

  /** Whether a cell is what a spreadsheet shows for a formula that failed. */
  public static boolean isError(String cell) {
    return cell.matches("#(N/A|NV|NAME\\?|[A-Z/0]+!)");
  }

  /**
   * With an apostrophe in front if it begins like a formula, and in quotes if it would break a TSV.
   */
  public static String guard(String text) {
    String safe = FORMULA.matcher(text).matches() ? "'" + text : text;
    return safe.chars().anyMatch(c -> "\t\n\r\"".indexOf(c) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }

  /** Undoes that apostrophe, and the {@code ="007"} with which exports keep leading zeros. */
  public static String unguard(String cell) {
    Matcher wrapped = TEXT_FORMULA.matcher(cell);
    if (wrapped.matches()) {
      return wrapped.group(1);
    }
    return cell.startsWith("'") && FORMULA.matcher(cell.substring(1)).matches()
        ? cell.substring(1)
        : cell;
  }
}
