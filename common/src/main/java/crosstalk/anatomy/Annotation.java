package crosstalk.anatomy;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One hemisphere's labelled mesh.
 *
 * @param labels for each vertex an index into the entries, or {@link #UNLABELLED}
 */
public record Annotation(List<Entry> entries, int[] labels) {
  public static final int UNLABELLED = -1;

  /** Matches the letters and digits of a name, without its hemisphere's mark. "???" has none. */
  private static final Pattern NOT_CORTEX =
      Pattern.compile(
          "(ctx)?([lr]h?|left|right)?(|unknown|unlabell?ed|unassigned|undefined|unused|none|nolabel"
              + "|background|placeholder|gyrus|corpuscallosum|.*med(ial)?wall.*|wallmedial)"
              + "(roi)?([lr]h?|left|right)?");

  /** A region's name, and its colour as 0xRRGGBB. */
  public record Entry(String name, int colour) {
    /** False for the medial wall and for placeholders, in any spelling. */
    public boolean isCortex() {
      String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
      // A region may be called just "left" or "roi"; "L_???" is a placeholder.
      return !NOT_CORTEX.matcher(plain).matches()
          || (plain.matches("(ctx|[lr]h?|left|right|roi)+") && !name.contains("?"));
    }
  }
}
