package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import java.util.List;
import java.util.Set;

/**
 * What is significant within one family, in one direction.
 *
 * @param connected whether it is a component, and not tests that are each significant
 * @param tests the strongest first
 * @param p corrected within the family, and then over the run
 */
public record Finding(
    TestedFamily tested,
    boolean connected,
    List<Test> tests,
    double p,
    double pRun,
    Set<Flag> doubts) {
  public Family family() {
    return tested.family();
  }

  public Test peak() {
    return tests.get(0);
  }

  public int sign() {
    return peak().sign();
  }

  public int[] places() {
    return tests.stream().mapToInt(Test::place).toArray();
  }
}
