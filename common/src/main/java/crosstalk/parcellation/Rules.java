package crosstalk.parcellation;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;

/**
 * The thresholds of the algorithms.
 *
 * @param leastZ the z-score that wins or ties a vertex
 * @param margin by how much a winner's z-score leads
 * @param halfMaximum the share of its own peak that a winner needs there, and a seed's region too
 * @param leastVertices the size of the smallest parcel that is kept
 * @param splitVariance the share of a parcel's CTFs that its pieces should explain
 * @param leastSeedWins how many vertices a vertex must win to be a seed
 */
public record Rules(
    double leastZ,
    double margin,
    double halfMaximum,
    int leastVertices,
    double splitVariance,
    int leastSeedWins) {
  public static final Rules PAPER = new Rules(3, 1, 0.5, 10, 0.9, 2);

  public Rules {
    require(leastZ > 0 && leastZ < 1000, Setting.LEAST_Z, leastZ, "a number above 0, such as 3");
    require(margin >= 0 && margin < 1000, Setting.Z_MARGIN, margin, "a number from 0, such as 1");
    require(
        halfMaximum > 0 && halfMaximum <= 1,
        Setting.HALF_MAXIMUM,
        halfMaximum,
        "a share above 0, up to 1");
    require(leastVertices >= 1, Setting.LEAST_VERTICES, leastVertices, "a count from 1");
    require(
        splitVariance > 0 && splitVariance < 1,
        Setting.SPLIT_VARIANCE,
        splitVariance,
        "a share between 0 and 1");
    require(leastSeedWins >= 1, Setting.SEED_WINS, leastSeedWins, "a count from 1");
  }

  /** Among n values no z-score exceeds √(n − 1). */
  public int fewestContestants() {
    return (int) Math.ceil(leastZ * leastZ + 1);
  }

  private static void require(boolean isValid, Setting option, Number value, String wanted) {
    if (!isValid) {
      throw new InputException(option + " is " + value + ".", "Give " + wanted + ".");
    }
  }
}
