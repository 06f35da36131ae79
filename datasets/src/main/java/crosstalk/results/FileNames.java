package crosstalk.results;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes users' names safe as names of files, on any system. */
public final class FileNames {
  private static final int LONGEST = 60;
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private final Set<String> taken =
      new HashSet<>(Set.of("work", "parquet", "overlap", "summary.json", "report.html"));

  /** A safe name like the given one, which differs in any letter case from all given before. */
  public String claim(String name) {
    String plain =
        name.replaceAll("[^\\p{L}\\p{N}._+-]", "_")
            .replaceFirst("^[.-]", "_")
            .replaceFirst("\\.$", "_")
            .replaceFirst("(.{" + LONGEST + "}).+", "$1");
    if (plain.isEmpty() || DEVICE.matcher(plain).matches()) {
      plain = "_" + plain;
    }
    String free = plain;
    for (int copy = 2; !taken.add(free.toLowerCase(Locale.ROOT)); copy++) {
      free = plain + "-" + copy;
    }
    return free;
  }
}
