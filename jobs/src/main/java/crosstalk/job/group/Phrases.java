package crosstalk.job.group;

import crosstalk.anatomy.Lobe;
import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Estimate;
import crosstalk.group.Factor;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Flag;
import crosstalk.group.Measurements;
import crosstalk.group.TestedFamily;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Unit;
import crosstalk.report.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names and numbers that templates, tables and figures share.
 *
 * @param severalExtractions whether a family's name must say which one is meant
 */
record Phrases(boolean severalExtractions) {
  private static final List<String> SMALL =
      List.of("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine");

  static Phrases of(Measurements measured) {
    Stream<Family> extracted =
        measured.families().stream()
            .filter(family -> family.type().dimensions().contains(Dimension.EXTRACTION));
    return new Phrases(extracted.map(Family::extract).distinct().count() > 1);
  }

  /** As in "relative alpha power" or "alpha connectivity (wpli)". */
  String name(Family family) {
    return family.type().inWords(family.at(), severalExtractions);
  }

  String title(Family family) {
    return Words.capital(name(family));
  }

  /** The shortest name for a family's values, as on an axis. */
  static String label(Family family) {
    if (family.isPer(Element.NETWORK)) {
      return family.quantity();
    }
    return family.measure().isEmpty() ? family.type().noun() : family.measure();
  }

  /** What the model was fitted to, as in "the logarithm of each parcel's power". */
  static List<String> outcomes(Measurements measured) {
    return measured.families().stream().map(Phrases::outcome).distinct().toList();
  }

  private static String outcome(Family family) {
    if (family.isOfActivity() && family.band().isEmpty()) {
      return "each parameter of the spectra";
    }
    String each =
        switch (family.type().element()) {
          case PARCEL, CORTEX -> "each parcel's " + family.type().noun();
          case EDGE -> "each edge";
          case PAIR -> "the " + family.type().noun() + " of each common link";
          case NETWORK -> "each graph figure";
        };
    return family.isLogarithmic() ? "the logarithm of " + each : each;
  }

  /** What some families are of, as in "relative power" and "graph figures". */
  static List<String> kinds(List<TestedFamily> families) {
    return families.stream().map(one -> kind(one.family())).distinct().toList();
  }

  /** How many families there are of each kind, as in "5 of power". */
  static List<String> counted(List<TestedFamily> families) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (TestedFamily tested : families) {
      counts.merge(kind(tested.family()), 1, Integer::sum);
      if (tested.statistics() > 1) {
        counts.merge("their components", 1, Integer::sum);
      }
    }
    return counts.entrySet().stream().map(one -> one.getValue() + " of " + one.getKey()).toList();
  }

  private static String kind(Family family) {
    return switch (family.type().element()) {
      case EDGE -> "edges";
      case PAIR -> "links";
      case CORTEX -> "means over the cortex";
      case PARCEL, NETWORK ->
          family.type().dimensions().contains(Dimension.MEASURE)
              ? "graph figures"
              : family.quantity().replace('_', ' ');
    };
  }

  /** Lists findings by their distinct names, and counts those of graph figures. */
  static String named(List<Finding> findings, Function<Finding, String> name) {
    List<Finding> others =
        findings.stream().filter(one -> !one.family().isPer(Element.NETWORK)).toList();
    List<String> names = new ArrayList<>(others.stream().map(name).distinct().toList());
    if (others.size() < findings.size()) {
      names.add(Words.count(findings.size() - others.size(), "graph figure"));
    }
    return Words.list(names);
  }

  /** As in "4 of 68 parcels"; empty for a graph figure. */
  static String extent(Finding finding) {
    int count = finding.tests().size();
    String counted = Words.count(count, finding.family().type().element().noun());
    return switch (finding.family().type().element()) {
      case NETWORK -> "";
      case CORTEX -> finding.place().peak();
      case PARCEL -> count + " of " + finding.family().columns() + " parcels";
      case EDGE, PAIR ->
          finding.connected() && count > 1
              ? "a network of " + counted + " among " + finding.place().parcels() + " parcels"
              : counted;
    };
  }

  /** As in "posterior (occipital and parietal) cortex". */
  static String cortex(List<Lobe> lobes) {
    String names = Words.list(lobes.stream().map(Lobe::toString).toList());
    return (lobes.stream().allMatch(Lobe::isPosterior) ? "posterior (" + names + ")" : names)
        + " cortex";
  }

  /** As in "stage wake, light and deep". */
  static String levels(Factor factor) {
    return factor.column() + " " + Words.list(factor.levels());
  }

  /** "Is higher" or "is lower"; for a slope, "rises" or "falls". */
  static String verb(Contrast contrast, int sign) {
    if (contrast.isSlopeOfDifference()) {
      return sign > 0 ? "has a change that rises" : "has a change that falls";
    }
    if (contrast.isInteraction()) {
      return sign > 0 ? "has a positive interaction" : "has a negative interaction";
    }
    if (contrast.isSlope()) {
      return sign > 0 ? "rises" : "falls";
    }
    return sign > 0 ? "is higher" : "is lower";
  }

  /** As in "higher theta power". */
  String trend(Contrast contrast, Finding finding) {
    if (contrast.isInteraction()) {
      return "interaction in " + name(finding.family());
    }
    String up = contrast.isSlope() ? "rising " : "higher ";
    String down = contrast.isSlope() ? "falling " : "lower ";
    return (finding.sign() > 0 ? up : down) + name(finding.family());
  }

  /** The size of an effect, without its sign. */
  static String size(Family family, double effect) {
    return family.isLogarithmic() && effect >= Math.log(2)
        ? "a factor of " + rounded(Math.exp(effect))
        : magnitude(family, effect);
  }

  static String signed(Family family, double effect) {
    return Double.isNaN(effect) ? "–" : (effect < 0 ? "−" : "+") + magnitude(family, effect);
  }

  /** A difference of logarithms is given as a percentage. */
  private static String magnitude(Family family, double effect) {
    return family.isLogarithmic()
        ? rounded(100 * Math.abs(Math.expm1(effect))) + "%"
        : value(family, Math.abs(effect));
  }

  /** In the quantity's own unit. */
  static String value(Family family, double value) {
    Unit unit = family.type().unit();
    if (unit.equals(Unit.SHARE)) {
      return rounded(100 * value) + "%";
    } else if (unit.equals(Unit.HERTZ) && Math.abs(value) >= 1) {
      return Words.fixed(value, 1) + " " + unit.name();
    }
    return unit.equals(Unit.ARBITRARY)
        ? rounded(value)
        : (rounded(value) + " " + unit.name()).strip();
  }

  static String interval(Family family, Estimate estimate) {
    return signed(family, estimate.low()) + " to " + signed(family, estimate.high());
  }

  /** With a typographic minus and infinity. */
  static String decimals(double value, int decimals) {
    return Cell.of(value, decimals).text().replace('-', '−').replace("Infinity", "∞");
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

  static String flags(Collection<Flag> flags) {
    return flags.stream().map(Flag::toString).collect(Collectors.joining(", "));
  }
}
