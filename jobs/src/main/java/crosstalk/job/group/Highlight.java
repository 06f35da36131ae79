package crosstalk.job.group;

import crosstalk.group.Design;
import crosstalk.group.Estimate;
import crosstalk.group.Family;
import crosstalk.group.TestedFamily;
import java.util.Arrays;
import java.util.List;

/**
 * The mean over some of a family's parcels or edges, which the report shows for each person.
 *
 * @param where those parcels or edges in words; empty for a graph figure
 * @param values of each recording
 */
record Highlight(TestedFamily tested, String where, double[] values, Estimate estimate) {
  static Highlight of(Design design, TestedFamily tested, int[] places, String where) {
    double[] values = tested.family().meanOver(places);
    return new Highlight(
        tested, where, values, design.model().fit(design.outcomes(values), List.of()));
  }

  Family family() {
    return tested.family();
  }

  int sign() {
    return estimate.effect() > 0 ? 1 : -1;
  }

  /** How many pairs go the way of the effect, as in ", and in 31 of the 36 people". */
  String agreement(Design design) {
    if (!design.isPaired()) {
      return "";
    }
    long agreeing =
        Arrays.stream(design.outcomes(values)).filter(step -> step * sign() > 0).count();
    return ", and in "
        + (agreeing == estimate.people() ? "each" : Phrases.spelt(agreeing))
        + " of the "
        + Phrases.people(estimate.people());
  }
}
