package crosstalk.recording;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which files spell a unit of voltage. */
public final class Voltage {
  /**
   * Words, the two signs for mu, and what Shift-JIS, GBK, EUC-KR, Big5, code page 437, twice
   * encoded UTF-8 and a lossy conversion make of it, read as Latin-1 in lower case.
   */
  private static final String MICRO =
      "u|mu|mc|mi[ck]ro|\u00b5|\u03bc|\u0083\u00ea|\u00a6[\u00ec\u00ac]|\u00a5\u00ec|\u00a3g|\u00e6"
          + "|\u00e2\u00b5|\u00ee\u00bc|\\?{1,2}|\ufffd{1,2}";

  private static final Pattern SPELLING =
      Pattern.compile("(?:(" + MICRO + ")|(m|milli)|(n|nano))?v(?:olts?)?");

  private Voltage() {}

  /** The volts in a unit. No unit at all means microvolts. */
  public static OptionalDouble of(String unit) {
    String plain =
        unit.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s\\[\\]()_-]", "")
            .replaceFirst("^(\u043c\u043a\u0432|\u00ec\u00ea\u00e2)$", "uv") // in Russian
            .replaceFirst("^(\u043c\u0432|\u00ec\u00e2)$", "mv");
    Matcher spelt = SPELLING.matcher(unit.isBlank() ? "uv" : plain);
    if (!spelt.matches()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        spelt.group(1) != null
            ? 1e-6
            : spelt.group(2) != null ? 1e-3 : spelt.group(3) != null ? 1e-9 : 1);
  }
}
