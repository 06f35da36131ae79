package crosstalk.io.brainvision;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.TextEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The keys and values of a header or a marker file, and the free text of its comment. */
final class HeaderSections {
  static final String AGAIN = "Copy or export the recording again.";

  final String name;
  final List<String> comment = new ArrayList<>();

  /** By key in lower case. Those of the coordinates begin with {@code at}. */
  final Map<String, String> entries = new LinkedHashMap<>();

  HeaderSections(Bytes file) {
    name = file.name();
    String section = "";
    for (String line : TextEncoding.read(file).lines().map(String::strip).toList()) {
      int equals = line.indexOf('=');
      boolean places = section.equals("[coordinates]");
      if (line.startsWith("[")) {
        section = line.toLowerCase(Locale.ROOT);
      } else if (section.equals("[comment]")) {
        comment.add(line);
      } else if (equals > 0
          && !line.startsWith(";")
          && (places || section.matches("\\[(common|binary|ascii|channel|marker) infos\\]"))) {
        entries.put(
            (places ? "at" : "") + line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
            line.substring(equals + 1).strip());
      }
    }
  }

  Optional<String> find(String key) {
    return Optional.ofNullable(entries.get(key.toLowerCase(Locale.ROOT)))
        .filter(value -> !value.isEmpty());
  }

  String get(String key) {
    return find(key).orElseThrow(() -> InputException.in(name, "has no " + key, AGAIN));
  }

  boolean is(String key, String value) {
    return find(key).filter(value::equalsIgnoreCase).isPresent();
  }

  /** A whole number from 0, which is 0 if the key is absent. */
  long count(String key) {
    double value = find(key).map(this::number).orElse(0.0);
    if (!(value >= 0 && value < 1e12)) {
      throw InputException.in(name, "has " + Words.quote(get(key)) + " as its " + key, AGAIN);
    }
    return (long) value;
  }

  double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw InputException.in(name, "has " + Words.quote(text) + " where a number belongs", AGAIN);
    }
  }

  /** An entry's fields, padded to at least four; {@code \1} stands for a comma. */
  static List<String> fields(String entry) {
    return Arrays.stream((entry + ",,,").split(",", 6))
        .map(field -> field.replace("\\1", ",").strip())
        .toList();
  }
}
