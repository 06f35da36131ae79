package crosstalk.group;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells two spellings of one value (M and Male, ctrl and control, patient and pateint) from two
 * values that only look alike (A and AB, T1 and T2, typical and atypical).
 */
final class LevelSpellings {
  /** Each line's words are one value. */
  private static final List<Set<String>> SYNONYMS =
      Stream.of(
              "m male males man men boy masculine",
              "f w fem female females woman women girl feminine",
              "ctl ctr ctrl con cont control controls hc healthycontrol healthycontrols",
              "hc healthy healthycontrol healthycontrols",
              "pt pat patient patients",
              "sz scz schizophrenia schizophrenic",
              "y yes true",
              "n no false",
              "l lh left lefthanded",
              "r rh right righthanded",
              "eo open eyesopen",
              "ec closed eyesclosed",
              "rest resting restingstate")
          .map(line -> Set.of(line.split(" ", -1)))
          .toList();

  /** Words so common that any value one letter away from one is a slip. */
  private static final Set<String> USUAL =
      Set.of("male", "female", "control", "patient", "healthy", "placebo");

  /** Between words: separators, a change of case, and the ends of a number. */
  private static final Pattern BREAK =
      Pattern.compile(
          "(?<=\\p{L})[\\s_./-]+(?=[\\p{L}\\d])|(?<=\\d)[\\s_./-]+(?=\\p{L})|\\s+"
              + "|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{3})(?=\\p{Ll})"
              + "|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

  private static final int SHORTEST_STEM = 3;
  private static final int SHORTEST_WORD = 4;
  private static final int LONGEST_ACRONYM = 5;

  private LevelSpellings() {}

  /** Whether they differ in punctuation, accents or leading zeros alone, or are known synonyms. */
  static boolean areSynonyms(String a, String b) {
    String first = joined(a);
    String second = joined(b);
    return first.equals(second)
        || SYNONYMS.stream().anyMatch(line -> line.contains(first) && line.contains(second));
  }

  /**
   * Whether one seems to be the other, cut short or mistyped.
   *
   * @param lopsided whether one of them is far rarer, as a slip is
   */
  static boolean resemble(String a, String b, boolean lopsided) {
    List<String> first = words(a);
    List<String> second = words(b);
    if (first.size() != second.size()) {
      return initials(first).equals(joined(b)) || initials(second).equals(joined(a));
    }
    int[] unlike =
        IntStream.range(0, first.size())
            .filter(i -> !first.get(i).equalsIgnoreCase(second.get(i)))
            .toArray();
    if (unlike.length != 1) {
      return false;
    }
    String one = first.get(unlike[0]);
    String other = second.get(unlike[0]);
    if (!(one + other).chars().allMatch(Character::isLetter)) {
      return false;
    }
    String shorter = lower(one.length() <= other.length() ? one : other);
    String longer = lower(one.length() <= other.length() ? other : one);
    if (isOneEditApart(shorter, longer) && (USUAL.contains(shorter) || USUAL.contains(longer))) {
      return true;
    }
    return longer.length() >= SHORTEST_WORD
        && !(isAcronym(one) && isAcronym(other))
        && (abbreviates(shorter, longer, first.size() == 1) || isSlip(shorter, longer, lopsided));
  }

  /**
   * A letter that stands alone may be an initial; after another word, as in arm A, it is a code.
   */
  private static boolean abbreviates(String shorter, String longer, boolean alone) {
    if (shorter.length() < SHORTEST_STEM) {
      return alone && shorter.length() == 1 && longer.startsWith(shorter);
    }
    if (longer.startsWith(shorter)) {
      String ending = longer.substring(shorter.length());
      return ending.equals("s") || (ending.length() > 1 && !ending.matches("er|est|[iv]+"));
    }
    return consonants(shorter).equals(shorter)
        && consonants(longer).matches(String.join(".*", shorter.split("", shorter.length())));
  }

  /**
   * One letter within a word often makes another word (house and horse), and so does one at either
   * end (symptomatic and asymptomatic, groupa and groupb).
   */
  private static boolean isSlip(String shorter, String longer, boolean lopsided) {
    if (!isOneEditApart(shorter, longer)) {
      return false;
    }
    int at = firstDifference(shorter, longer);
    boolean sameLength = shorter.length() == longer.length();
    boolean last = at == longer.length() - 1;
    if (sameLength && !shorter.substring(at + 1).equals(longer.substring(at + 1))) {
      return true; // two letters have changed places
    }
    if (longer.length() == SHORTEST_WORD
        || longer.equals("a" + shorter)
        || (last && (sameLength || longer.matches(".*i[iv]")))) {
      return false;
    }
    return lopsided || (!sameLength && at > 0 && !last);
  }

  /** By one letter more or another letter, or by two neighbours that have changed places. */
  private static boolean isOneEditApart(String shorter, String longer) {
    int at = firstDifference(shorter, longer);
    if (shorter.length() != longer.length()) {
      return shorter.substring(at).equals(longer.substring(at + 1));
    }
    return at < shorter.length()
        && (shorter.substring(at + 1).equals(longer.substring(at + 1))
            || (shorter.charAt(at) == longer.charAt(at + 1)
                && shorter.charAt(at + 1) == longer.charAt(at)
                && shorter.substring(at + 2).equals(longer.substring(at + 2))));
  }

  private static int firstDifference(String shorter, String longer) {
    int at = Arrays.mismatch(shorter.toCharArray(), longer.toCharArray());
    return at < 0 ? shorter.length() : at;
  }

  private static boolean isAcronym(String word) {
    return word.length() <= LONGEST_ACRONYM && word.chars().allMatch(Character::isUpperCase);
  }

  /** With the first letter, whatever it is. */
  private static String consonants(String word) {
    return word.replaceAll("(?<=.)[aeiou]", "");
  }

  private static String initials(List<String> words) {
    return words.stream().map(word -> lower(word.substring(0, 1))).collect(Collectors.joining());
  }

  /** Without punctuation, accents, leading zeros or letter case. */
  static String joined(String value) {
    return lower(String.join("", words(value)));
  }

  /** A sign, as in A+ or 1-2, is part of its word. */
  private static List<String> words(String value) {
    return BREAK
        .splitAsStream(
            Normalizer.normalize(value, Normalizer.Form.NFKD)
                .replaceAll("(?<=[a-zA-Z])\\p{M}+|(?<=\\p{L})(['’](?=\\p{L})|\\.$)", ""))
        .filter(word -> !word.isEmpty())
        .map(word -> word.replaceFirst("^0+(?=\\d+$)", ""))
        .toList();
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
