package crosstalk.cli;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The entry point for {@code crosstalk.cmd}, which gives the arguments as they were typed, in a
 * variable. On its own command line, {@code java.exe} would replace letters that the system's code
 * page lacks, expand the stars of a pattern, and take the last backslash of {@code "C:\my data\"}
 * for an escape.
 */
public final class WindowsMain {
  private static final String VARIABLE = "CROSSTALK_ARGUMENTS";

  /** Single quotes count only around a whole word or an option's value, so O'Brien is a name. */
  private static final Pattern WORD =
      Pattern.compile("(--[\\w-]+=)?'([^']*+)'(?![^ \\t])|(?:\"[^\"]*+\"?|[^ \\t\"]++)++");

  /** Within double quotes, two of them stand for one. */
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"?");

  private WindowsMain() {}

  public static void main(String[] unused) {
    Main.main(split(System.getenv().getOrDefault(VARIABLE, "")).toArray(String[]::new));
  }

  static List<String> split(String typed) {
    return WORD.matcher(typed).results().map(WindowsMain::unquoted).toList();
  }

  private static String unquoted(MatchResult word) {
    if (word.group(2) != null) {
      return Objects.requireNonNullElse(word.group(1), "") + word.group(2);
    }
    return QUOTED
        .matcher(word.group())
        .replaceAll(part -> Matcher.quoteReplacement(part.group(1).replace("\"\"", "\"")));
  }
}
