package crosstalk.group;

import crosstalk.group.TestedFamily.Detectable;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Trait;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a study's size and data let it show, whatever it found.
 *
 * @param tests how many there are of parcels and pairs, but for those of {@link MissingPeaks}
 * @param partial how many of those rest on only some of the people
 * @param untested how many were not made, as too few people have a value
 * @param detectable for each primary quantity, that of its median family
 * @param undetectable the primary quantities in whose median family nothing could be detected
 */
public record StudyLimits(
    double smallestP,
    int tests,
    long partial,
    long untested,
    List<Detectable> detectable,
    List<QuantityType> undetectable) {
  public static StudyLimits of(GroupAnalysis analysis) {
    List<Estimate> all =
        analysis.families().stream()
            .filter(
                one -> !one.family().isPer(Element.NETWORK) && !MissingPeaks.affects(one.family()))
            .flatMap(tested -> tested.tests().stream())
            .map(TestedFamily.Test::estimate)
            .toList();
    List<Detectable> detectable = new ArrayList<>();
    List<QuantityType> undetectable = new ArrayList<>();
    for (List<TestedFamily> own : Partition.by(distinct(analysis), one -> one.family().type())) {
      own.stream()
          .map(TestedFamily::detectable)
          .flatMap(Optional::stream)
          .sorted(Comparator.comparingDouble(Detectable::effect))
          .skip(own.size() / 2)
          .findFirst()
          .ifPresentOrElse(detectable::add, () -> undetectable.add(own.get(0).family().type()));
    }
    int people = analysis.design().people().size();
    return new StudyLimits(
        analysis.smallestP(),
        all.size(),
        all.stream().filter(one -> one.freedom() > 0 && one.people() < people).count(),
        all.stream().filter(one -> one.freedom() == 0).count(),
        detectable,
        undetectable);
  }

  /** Of a spectrum, its bands' power and the means over the cortex: the rest repeats those. */
  private static List<TestedFamily> distinct(GroupAnalysis analysis) {
    boolean hasMeans = !analysis.measured().nouns(Element.CORTEX).isEmpty();
    return analysis.primary().stream()
        .filter(
            one ->
                !hasMeans
                    || !one.family().isPer(Element.PARCEL)
                    || one.family().has(Trait.MEASURES_POWER))
        .toList();
  }
}
