package crosstalk.fault;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Phrases for messages, the same in every locale. */
public final class Words {
  private static final int EXAMPLES = 4;

  private Words() {}

  @FormatMethod
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** "1 subject", "1,200 subjects". */
  public static String count(long number, String noun) {
    return count(number, noun, noun + "s");
  }

  /** "1 person", "2 people"; or with a verb, "1 link passes", "2 links pass". */
  public static String count(long number, String singular, String plural) {
    return format("%,d %s", number, number == 1 ? singular : plural);
  }

  /**
   * Three significant digits, or all those before the point; very large and small ones with an
   * exponent.
   */
  public static String number(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= 1e7 || (size > 0 && size < 1e-4)) {
      return format("%.1e", value);
    }
    return size >= 100
        ? format("%,.0f", value)
        : new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** From the least to the largest, as in "12 to 15", or the one number if they are alike. */
  public static String range(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return Stream.of(all.getMin(), all.getMax())
        .map(Words::number)
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A share, as in "35%". */
  public static String percent(double share) {
    return fixed(100 * share, 0) + "%";
  }

  /** As in "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String capital(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** The first few names, quoted, and how many more there are. */
  public static String some(Collection<String> names) {
    String first =
        names.stream().limit(EXAMPLES).map(Words::quote).collect(Collectors.joining(", "));
    return names.size() > EXAMPLES
        ? format("%s and %,d more", first, names.size() - EXAMPLES)
        : first;
  }

  /** A word as a POSIX shell takes it. */
  public static String forShell(String word) {
    return word.matches("[\\w=:/.,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A user's text in quotes, short and without control characters. */
  public static String quote(String text) {
    String plain = text.replaceAll("\\p{Cc}", "?");
    return "'" + (plain.length() > 80 ? plain.substring(0, 77) + "..." : plain) + "'";
  }
}
