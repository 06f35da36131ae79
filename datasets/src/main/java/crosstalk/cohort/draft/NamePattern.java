package crosstalk.cohort.draft;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A pattern such as {@code Subject{person}_{condition}.edf}. Without a folder in it, it fits names
 * at any depth. Letter case does not count, and the extension may be left out.
 */
final class NamePattern {
  private static final Pattern TOKEN =
      Pattern.compile("\\{([^{}/]*)}|\\*\\*/|\\*+|.", Pattern.DOTALL);

  /** Each further part multiplies the ways in which a name must be tried. */
  private static final int MOST_IN_A_NAME = 8;

  private final String text;
  private final List<String> fields = new ArrayList<>();
  private final Pattern shortest;
  private final Pattern longest;

  NamePattern(String typed) {
    text = typed.replace('\\', '/').replaceFirst("^(\\./)+", "").replaceFirst("/+$", "");
    if (text.isBlank() || text.startsWith("/") || text.startsWith("../")) {
      throw wrong("does not begin inside the folder of recordings");
    } else if (text.contains("}{")) {
      throw wrong("has two {names} with nothing between them to tell where the first ends");
    }
    for (String part : text.split("/", -1)) {
      if (part.chars().filter(c -> c == '*' || c == '{').count() > MOST_IN_A_NAME) {
        throw wrong("has over " + MOST_IN_A_NAME + " {names} and stars in one name");
      }
    }
    shortest = compile("?");
    longest = compile("");
  }

  @Override
  public String toString() {
    return "--pattern " + Words.quote(text);
  }

  /** Whether it asks for a folder by name. */
  boolean names(String folder) {
    return ("/" + text).contains("/" + folder + "/");
  }

  /**
   * The value of each name in a path from the study's folder; an earlier name takes as few
   * characters as it can.
   */
  Optional<Map<String, String>> match(String path) {
    return match(shortest, path);
  }

  /** Whether the path can be cut in another way too. */
  boolean isAmbiguous(String path) {
    return !match(shortest, path).equals(match(longest, path));
  }

  private Optional<Map<String, String>> match(Pattern pattern, String path) {
    String whole = text.contains("/") ? path : path.substring(path.lastIndexOf('/') + 1);
    for (String name : List.of(FolderContents.stem(whole), whole)) {
      Matcher found = pattern.matcher(name);
      if (found.matches()) {
        Map<String, String> values = new LinkedHashMap<>();
        fields.forEach(field -> values.put(field, found.group("f" + fields.indexOf(field))));
        return Optional.of(values);
      }
    }
    return Optional.empty();
  }

  private Pattern compile(String reluctance) {
    fields.clear();
    StringBuilder regex = new StringBuilder();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      String piece = token.group();
      if (token.group(1) != null) {
        String field = field(token.group(1).strip());
        if (fields.contains(field)) {
          regex.append("\\k<f").append(fields.indexOf(field)).append('>');
        } else {
          regex.append("(?<f").append(fields.size()).append(">[^/]+" + reluctance + ")");
          fields.add(field);
        }
      } else if (piece.equals("{") || piece.equals("}")) {
        throw wrong("has a brace without its partner");
      } else if (piece.equals("**/")) {
        regex.append("(?:[^/]+/)*");
      } else if (piece.startsWith("*")) {
        regex.append("[^/]*").append(reluctance);
      } else {
        regex.append(piece.equals("?") ? "[^/]" : Pattern.quote(piece));
      }
    }
    return Pattern.compile(regex.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** A row's name is its file's, so whoever writes {subject} means the person. */
  private String field(String name) {
    if (TextTable.plain(name).matches("person|sub|(subject|participant)(id)?")) {
      return Cohort.PERSON;
    } else if (!name.matches("\\p{L}[\\p{L}\\d_ -]*")) {
      throw wrong("has " + Words.quote("{" + name + "}") + ", which is no name for a column");
    } else if (Cohort.isReserved(name)) {
      throw wrong("has {" + name + "}, which in a cohort table is a column of files");
    }
    return name;
  }

  private InputException wrong(String cause) {
    return InputException.in(
        toString(),
        cause,
        "Write it like 'Subject{person}_{condition}.edf' or '{group}/{person}/*.vhdr', in quotes.");
  }
}
