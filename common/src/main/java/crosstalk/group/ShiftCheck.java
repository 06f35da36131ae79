package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.Optional;

/**
 * Whether sensors that sit elsewhere than the head model has them could explain a result. No file
 * records that. Its sign is one pattern in all bands, which takes power from one side of the head
 * and gives it to the other.
 *
 * @param scale the parcels' scale, which is what most frequencies share
 */
record ShiftCheck(Places places, TestedFamily scale, double span) {
  /** The other side must change by this share of the strongest parcel's change. */
  private static final double OTHER_SIDE = 0.2;

  /** In the logarithm of power: a cap that is 3 cm off gives about this much. */
  private static final double LARGEST = Math.log(2);

  /** Empty unless the scale shows that pattern. */
  static Optional<ShiftCheck> of(GroupAnalysis analysis, Places places) {
    return analysis.families().stream()
        .filter(one -> one.family().has(Trait.MEASURES_SCALE) && one.family().isPer(Element.PARCEL))
        .findFirst()
        .map(scale -> new ShiftCheck(places, scale, analysis.design().span()))
        .filter(
            check ->
                analysis.significant(check.scale).stream()
                    .limit(1)
                    .map(peak -> peak.estimate().effect())
                    .anyMatch(
                        peak ->
                            check.isBalanced(analysis, peak)
                                && check.isInAllBands(analysis, peak)));
  }

  boolean couldExplain(Family family, Test test) {
    boolean ofPower = family.has(Trait.RAISED_BY_ARTEFACTS) || family.has(Trait.MEASURES_SCALE);
    if (!ofPower || family.type().unit().equals(Unit.SHARE)) {
      return false;
    }
    double size = Math.abs(test.estimate().effect());
    if (family.isPer(Element.CORTEX)) {
      return 2 * size <= Math.abs(scale.strongest().orElseThrow().estimate().effect());
    }
    return places
        .parcelsOf(family, test.column())
        .mapToObj(parcel -> scale.tests().get(parcel).estimate())
        .filter(own -> own.sign() == test.sign() || family.isDifferenceOfRegions())
        .anyMatch(own -> 2 * Math.max(own.high(), -own.low()) >= size);
  }

  /** Whether no band surely parts from the scale, in any lobe, by half of the strongest change. */
  private boolean isInAllBands(GroupAnalysis analysis, double peak) {
    for (Places.Region region : places.regions()) {
      double common = scale.meanEffect(region.parcels()).estimate().effect();
      for (Family band : analysis.measured().absolutePower()) {
        Estimate own = analysis.design().estimate(band.meanOver(region.parcels()));
        if (Math.max(own.low() - common, common - own.high()) > Math.abs(peak) / 2) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isBalanced(GroupAnalysis analysis, double peak) {
    return Math.abs(peak * span) <= LARGEST
        && places.regions().stream()
            .map(region -> scale.meanEffect(region.parcels()).estimate())
            .anyMatch(
                other ->
                    -other.effect() / peak >= OTHER_SIDE
                        && analysis.isSignificant(other.studentP()));
  }
}
