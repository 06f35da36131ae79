package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    IntToDoubleFunction added =
        parcel -> {
          Test end = power.tests().get(parcel);
          return analysis.isSignificant(end.pFwe())
              ? -Math.expm1(-Math.abs(span * end.estimate().effect()))
              : 0;
        };
    DoubleStream ends =
        tested.family().isRegional()
            ? regions().mapToDouble(weights -> RegionalMean.mean(weights, added))
            : parcels(edge).mapToDouble(added);
    return tested.family().isPer(Element.EDGE)
        && ends.anyMatch(most -> most >= Math.abs(span * edge.estimate().effect()));
  }

  /**
   * The power of the test's parcels. A whole network takes the mean over parcels, and the parcel
   * that differs most, if any does.
   */
  private List<double[]> covariates(TestedFamily power, Test test) {
    if (tested.family().isRegional()) {
      Matrix values = power.family().values();
      return regions()
          .map(own -> analysis.design().outcomes(RegionalMean.means(own, values)))
          .toList();
    }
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
    int sides = tested.family().direction() == 0 ? 2 : 1;
    return differ || again.studentP() * sides / 2 > analysis.settings().significance()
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

  private Stream<double[]> regions() {
    return tested.family().aim().orElseThrow().regions().stream();
  }

  private IntStream parcels(Test test) {
    return places.parcelsOf(tested.family(), test.column());
  }
}
