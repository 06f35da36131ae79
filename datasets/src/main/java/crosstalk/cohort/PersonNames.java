package crosstalk.cohort;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Tells which names in two lists are one person's: {@code Subject07}, {@code sub-07} and {@code 7}
 * are. {@code P07} meets a bare {@code 7}, but never {@code C07}.
 */
public final class PersonNames {
  private PersonNames() {}

  /**
   * Each of our names that meets one of theirs, with that one. Where two on either side would fit
   * equally well, neither meets.
   */
  public static Map<String, String> match(Collection<String> ours, Collection<String> theirs) {
    Map<String, String> met = new HashMap<>();
    Set<String> left = new LinkedHashSet<>(ours);
    Set<String> free = new LinkedHashSet<>(theirs);
    for (UnaryOperator<String> key :
        List.<UnaryOperator<String>>of(
            name -> name, PersonNames::bare, PersonNames::plain, PersonNames::number)) {
      Map<String, List<String>> offered = free.stream().collect(Collectors.groupingBy(key));
      for (List<String> names : left.stream().collect(Collectors.groupingBy(key)).values()) {
        List<String> others = offered.getOrDefault(key.apply(names.get(0)), List.of());
        if (names.size() == 1 && others.size() == 1 && fit(names.get(0), others.get(0))) {
          met.put(names.get(0), others.get(0));
          left.remove(names.get(0));
          free.remove(others.get(0));
        }
      }
    }
    return met;
  }

  /** Without a word for subject in front, letter case, punctuation or leading zeros. */
  public static String plain(String name) {
    return bare(name)
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?<!\\d)0+(?=\\d)", "")
        .replaceAll("(?<!\\d)[\\s_.-]|[\\s_.-](?!\\d)", "");
  }

  private static String bare(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replaceFirst("(?i)^(subject|subj|sub|participant)([\\s_-]+(?=.)|(?=\\d))", "");
  }

  private static String number(String name) {
    return plain(name).replaceFirst("^\\p{L}+(?=\\d+$)", "");
  }

  private static boolean fit(String a, String b) {
    return plain(a).equals(plain(b)) || plain(a).matches("\\d+") || plain(b).matches("\\d+");
  }
}
