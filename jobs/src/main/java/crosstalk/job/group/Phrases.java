package crosstalk.job.group;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.Estimate;
import crosstalk.group.Family;
import crosstalk.group.Flag;
import crosstalk.quantity.Dimension;
import crosstalk.report.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/**
 * The words for a study's quantities and effects.
 *
 * @param severalExtractions whether a name must say which one is meant
 */
record Phrases(Design design, boolean severalExtractions) {
  private static final List<String> SMALL =
      List.of("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine");

  static boolean severalExtractions(List<Family> families) {
    return families.stream()
            .filter(family -> family.type().dimensions().contains(Dimension.EXTRACTION))
            .map(Family::extract)
            .distinct()
            .count()
        > 1;
  }

  /** As in "relative alpha power" or "alpha connectivity (wpli)". */
  static String name(Family family, boolean withExtraction) {
    return family.type().inWords(family.at(), withExtraction);
  }

  String name(Family family) {
    return name(family, severalExtractions);
  }

  /** As in "is lower in condition 2 than in condition 1". */
  String goes(int sign) {
    return design.contrast().isSlope()
        ? goesBriefly(sign) + " with " + design.contrast().column()
        : goesBriefly(sign)
            + " in "
            + design.contrast().level(0)
            + " than in "
            + design.contrast().level(1);
  }

  String goesBriefly(int sign) {
    return design.contrast().isSlope()
        ? (sign > 0 ? "rises" : "falls")
        : (sign > 0 ? "is higher" : "is lower");
  }

  /** As in "between condition 2 and condition 1". */
  String contrast() {
    return design.contrast().isSlope()
        ? "with " + design.contrast().column()
        : "between " + design.contrast().level(0) + " and " + design.contrast().level(1);
  }

  /** The size of an effect, without its sign. */
  String size(Family family, double effect) {
    String size =
        !family.isLogarithmic()
            ? rounded(Math.abs(effect))
            : effect >= Math.log(2)
                ? "a factor of " + rounded(Math.exp(effect))
                : rounded(100 * Math.abs(Math.expm1(effect))) + "%";
    return size
        + (design.contrast().isSlope() ? " for each unit of " + design.contrast().column() : "");
  }

  /** An effect with its sign; power as a percentage. */
  static String signed(Family family, double effect) {
    return Double.isNaN(effect)
        ? "–"
        : (effect < 0 ? "−" : "+")
            + (family.isLogarithmic()
                ? rounded(100 * Math.abs(Math.expm1(effect))) + "%"
                : rounded(Math.abs(effect)));
  }

  static String interval(Family family, Estimate estimate) {
    return signed(family, estimate.low()) + " to " + signed(family, estimate.high());
  }

  static String fixed(double value, int decimals) {
    return Double.isNaN(value)
        ? "–"
        : Cell.of(value, decimals).text().replace('-', '−').replace("Infinity", "∞");
  }

  /** Two significant digits. */
  static String rounded(double value) {
    return Double.isFinite(value)
        ? Words.number(new BigDecimal(value).round(new MathContext(2)).doubleValue())
        : "–";
  }

  static String people(long count) {
    return spelt(count) + (count == 1 ? " person" : " people");
  }

  static String spelt(long count) {
    return count < SMALL.size() ? SMALL.get((int) count) : Words.format("%,d", count);
  }

  static String cause(Flag doubt) {
    return switch (doubt) {
      case AMOUNT -> "unequal amounts of data";
      case POWER -> "a difference in power";
      case LEAKAGE -> "leakage from a stronger result";
    };
  }

  /** As in "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  static String capital(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
