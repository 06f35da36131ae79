package crosstalk.group;

import crosstalk.group.TestedFamily.Detectable;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a study's size and data let it show, whatever it found.
 *
 * @param tests how many there are of parcels and pairs
 * @param partial how many of those rest on only some of the people
 * @param untested how many were not made, as too few people have a value
 * @param detectable for each quantity of parcels or pairs, that of its median family
 */
public record StudyLimits(
    double smallestP, int tests, long partial, long untested, List<Detectable> detectable) {
  public static StudyLimits of(GroupAnalysis analysis) {
    List<TestedFamily> families =
        analysis.families().stream().filter(one -> !one.family().isPer(Element.NETWORK)).toList();
    List<Estimate> all =
        families.stream()
            .flatMap(tested -> tested.tests().stream())
            .map(TestedFamily.Test::estimate)
            .toList();
    int people = analysis.design().people().size();
    return new StudyLimits(
        analysis.permutations().smallestP(),
        all.size(),
        all.stream().filter(one -> one.freedom() > 0 && one.people() < people).count(),
        all.stream().filter(one -> one.freedom() == 0).count(),
        families.stream()
            .map(TestedFamily::family)
            .filter(family -> !analysis.measured().repeatsAnother(family))
            .map(Family::type)
            .distinct()
            .flatMap(type -> median(families, type))
            .toList());
  }

  private static Stream<Detectable> median(List<TestedFamily> families, QuantityType type) {
    List<Detectable> rising =
        families.stream()
            .filter(tested -> tested.family().type().equals(type))
            .map(TestedFamily::detectable)
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(Detectable::effect))
            .toList();
    return rising.stream().skip(rising.size() / 2).limit(1);
  }
}
