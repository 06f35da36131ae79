package crosstalk.group;

import crosstalk.anatomy.Lobe;
import crosstalk.group.TestedFamily.Test;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * One change: what is significant within one family, in one direction. The family gives its
 * quantity and band.
 *
 * @param connected whether it is a component, and not tests that are each significant
 * @param tests the strongest first
 * @param p corrected within the family
 * @param pRun corrected over all families; that of its {@link Findings#support}, if it has one
 */
public record Finding(
    TestedFamily tested,
    boolean connected,
    List<Test> tests,
    Place place,
    double p,
    double pRun,
    Set<Flag> flags,
    Verdict verdict) {
  /** Whether a change may be reported as one. */
  public enum Verdict {
    /** It is significant over the whole run, and has no flag. */
    HOLDS,
    /** It has no flag, but is significant only within its family. */
    WEAKER,
    FLAGGED
  }

  /**
   * Where a change is.
   *
   * @param peak the name of the parcel or pair with the strongest test
   * @param parcels how many of the atlas's parcels take part
   * @param lobes the one or two in which most of it lies; none if they are not known
   */
  public record Place(String peak, int parcels, List<Lobe> lobes) {}

  public Family family() {
    return tested.family();
  }

  public boolean holds() {
    return verdict == Verdict.HOLDS;
  }

  /** The test with the largest |t|. */
  public Test peak() {
    return tests.get(0);
  }

  /** The test with the largest effect, which need not be the surest. */
  public Test largest() {
    return Collections.max(
        tests, Comparator.comparingDouble(test -> Math.abs(test.estimate().effect())));
  }

  public int sign() {
    return peak().sign();
  }

  /** The family's columns that it covers. */
  public int[] columns() {
    return tests.stream().mapToInt(Test::column).toArray();
  }

  /** The effect on the mean over all that it covers. It reads the family's values. */
  public MeanEffect size() {
    return tested.meanEffect(columns());
  }
}
