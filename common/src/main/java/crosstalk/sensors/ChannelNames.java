package crosstalk.sensors;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds channels in a list that another program may have spelt differently: {@code MEG0113} for
 * {@code MEG 0113}, {@code MLC11-4408} for {@code MLC11}, {@code Fc5.} for {@code FC5}.
 */
public final class ChannelNames {
  public static final int ABSENT = -1;

  private static final Pattern CTF_SERIAL = Pattern.compile("^([A-Z]{1,3}\\d{1,3})-\\d{3,4}$");
  private static final Pattern DECORATION = Pattern.compile("[\\s._]");

  private ChannelNames() {}

  /**
   * For each wanted name, its index among the offered ones, or {@link #ABSENT}. Equal names pair
   * first; the rest pair by their plain spelling.
   *
   * @throws InputException if a plain spelling fits more than one
   */
  public static int[] match(List<String> wanted, List<String> offered) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, List<String>> spareOffered = spare(offered, wanted);
    Map<String, List<String>> spareWanted = spare(wanted, offered);
    IntStream.range(0, offered.size()).forEach(i -> exact.putIfAbsent(offered.get(i), i));
    int[] found = new int[wanted.size()];
    for (int i = 0; i < found.length; i++) {
      String name = wanted.get(i);
      List<String> fits =
          exact.containsKey(name) ? List.of() : spareOffered.getOrDefault(plain(name), List.of());
      List<String> rivals =
          fits.isEmpty() ? List.of() : spareWanted.getOrDefault(plain(name), List.of());
      if (fits.size() + rivals.size() > 2) {
        throw new InputException(
            Words.format(
                "channel names are ambiguous: %s (%s) could be %s (%s).",
                Words.count(rivals.size(), "name"),
                Words.some(rivals),
                Words.count(fits.size(), "name"),
                Words.some(fits)),
            "Rename the channels so that both files spell them alike.");
      }
      found[i] = exact.getOrDefault(fits.isEmpty() ? name : fits.get(0), ABSENT);
    }
    return found;
  }

  /** Those of the names that a list, such as one of bad channels, mentions in any spelling. */
  public static Set<String> mentioned(List<String> names, List<String> list) {
    Map<String, List<String>> loose = names.isEmpty() ? Map.of() : spare(list, names);
    Set<String> exact = new HashSet<>(list);
    return names.stream()
        .filter(
            name -> exact.contains(name) || (!loose.isEmpty() && loose.containsKey(plain(name))))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** A name that stands twice, if any does. */
  public static Optional<String> repeated(List<String> names) {
    Set<String> seen = new HashSet<>();
    return names.stream().filter(name -> !seen.add(name)).findFirst();
  }

  /** The names that the others lack, by plain spelling. */
  private static Map<String, List<String>> spare(List<String> names, List<String> others) {
    Set<String> taken = new HashSet<>(others);
    return names.stream()
        .filter(name -> !taken.contains(name))
        .collect(Collectors.groupingBy(ChannelNames::plain));
  }

  /** Equal for two spellings of one name. */
  public static String plain(String name) {
    String squeezed = DECORATION.matcher(name).replaceAll("").toUpperCase(Locale.ROOT);
    return CTF_SERIAL.matcher(squeezed).replaceFirst("$1");
  }
}
