package crosstalk.io.brainvision;

import crosstalk.recording.PassBand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** The amplifier's and the software's filters, which Recorder lists in a header's comment. */
final class FilterTables {
  private static final Pattern GAP = Pattern.compile("\\s{2,}|\\t");

  private FilterTables() {}

  /**
   * Each channel's pass band after both filters. An export keeps the comment and may change the
   * channels, so a row counts only if the amplifier's table has that channel there.
   */
  static List<PassBand> read(List<String> comment, List<String> names) {
    List<PassBand> bands = new ArrayList<>(Collections.nCopies(names.size(), PassBand.ALL));
    boolean[] listed = new boolean[names.size()];
    List<String> titles = List.of();
    for (String line : comment) {
      List<String> cells = GAP.splitAsStream(line).toList();
      if (line.isEmpty() || line.startsWith("#")) {
        titles = cells;
      } else if (titles.size() > 2 && cells.size() > 2 && cells.get(0).matches("[1-9]\\d{0,3}")) {
        int channel = Integer.parseInt(cells.get(0)) - 1;
        if (channel < names.size() && titles.get(1).equals("Name")) {
          listed[channel] = cells.get(1).equals(names.get(channel));
        }
        if (channel < names.size() && listed[channel]) {
          PassBand own =
              PassBand.of(edge("Low Cutoff", titles, cells), edge("High Cutoff", titles, cells));
          bands.set(channel, bands.get(channel).and(own));
        }
      }
    }
    return bands;
  }

  /** In hertz, or 0 for "DC" and "Off". Seconds are a time constant. */
  private static double edge(String title, List<String> titles, List<String> cells) {
    for (int i = 0; i < Math.min(titles.size(), cells.size()); i++) {
      if (titles.get(i).startsWith(title) && cells.get(i).matches("\\d{1,9}(\\.\\d{0,12})?")) {
        double value = Double.parseDouble(cells.get(i));
        return titles.get(i).endsWith("[s]") && value > 0 ? 1 / (2 * Math.PI * value) : value;
      }
    }
    return 0;
  }
}
