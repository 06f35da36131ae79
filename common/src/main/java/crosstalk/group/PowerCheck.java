package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether a difference in power, and so in the signal-to-noise ratio, could explain a result.
 *
 * @param earlier the findings of the families that were checked before, which include all edges'
 */
record PowerCheck(
    GroupAnalysis analysis, Places places, TestedFamily tested, List<Finding> earlier) {
  /**
   * The least |t| that remains with any measure of power as a covariate. Each is imperfect:
   * absolute power varies with the skull, and relative power with the other bands.
   */
  double remaining(Test test) {
    Family family = tested.family();
    if (family.isPer(Element.NETWORK) && explainsTheEdges()) {
      return 0;
    }
    if (family.isPer(Element.PAIR)) {
      List<double[]> loudness = family.links().get(test.column()).loudness();
      return adjusted(test, loudness.stream().map(analysis.design()::outcomes).toList());
    }
    return analysis.families().stream()
        .filter(power -> power.family().has(Trait.MEASURES_POWER))
        .filter(power -> power.family().sharesSignals(family))
        .mapToDouble(
            power -> couldGiveAll(power, test) ? 0 : adjusted(test, covariates(power, test)))
        .min()
        .orElse(test.absoluteT());
  }

  /**
   * Whether an end's power differs by enough to give an edge's whole effect. What multiplies a
   * parcel's power by r is 1 − 1/r of its signal, and moves a correlation by up to as much.
   * Covariates miss this: the relation is not linear, and power also varies with the skull.
   */
  private boolean couldGiveAll(TestedFamily power, Test edge) {
    double span = analysis.design().span();
    return tested.family().isPer(Element.EDGE)
        && parcels(edge)
            .mapToObj(power.tests()::get)
            .filter(end -> analysis.isSignificant(end.pFwe()))
            .mapToDouble(end -> -Math.expm1(-Math.abs(span * end.estimate().effect())))
            .anyMatch(added -> added >= Math.abs(span * edge.estimate().effect()));
  }

  /**
   * The power of the test's parcels. A whole network takes the mean over parcels, and the parcel
   * that differs most, if any does.
   */
  private List<double[]> covariates(TestedFamily power, Test test) {
    if (!tested.family().isPer(Element.NETWORK)) {
      return parcels(test).mapToObj(power::outcomes).toList();
    }
    int[] all = IntStream.range(0, power.tests().size()).toArray();
    List<double[]> covariates = new ArrayList<>();
    covariates.add(analysis.design().outcomes(power.family().meanOver(all)));
    power
        .strongest()
        .filter(peak -> analysis.isSignificant(peak.pFwe()))
        .ifPresent(peak -> covariates.add(power.outcomes(peak.column())));
    return covariates;
  }

  /**
   * If the covariates show no effect themselves, a result keeps its |t| as long as it is
   * significant without correction.
   */
  private double adjusted(Test test, List<double[]> covariates) {
    LinearModel model = analysis.design().model();
    boolean differ =
        covariates.stream()
            .anyMatch(values -> analysis.isSignificant(model.fit(values, List.of()).studentP()));
    Estimate again = model.fit(tested.outcomes(test.column()), covariates);
    return differ || again.studentP() > analysis.settings().significance()
        ? test.remaining(again)
        : test.absoluteT();
  }

  /** Whether power could explain the edges that differ in a graph figure's network. */
  private boolean explainsTheEdges() {
    List<Finding> ofEdges =
        earlier.stream()
            .filter(finding -> finding.family().isPer(Element.EDGE))
            .filter(finding -> finding.family().sharesSignals(tested.family()))
            .toList();
    return ofEdges.stream().anyMatch(finding -> finding.flags().contains(Flag.POWER))
        && ofEdges.stream().noneMatch(finding -> finding.connected() && finding.flags().isEmpty());
  }

  private IntStream parcels(Test test) {
    return places.parcelsOf(tested.family(), test.column());
  }
}
