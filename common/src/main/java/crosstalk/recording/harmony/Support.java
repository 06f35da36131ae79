package crosstalk.recording.harmony;

import crosstalk.recording.CommonBand;

/** How many recordings, of how many people, have the same cap or the same projector. */
public record Support(int recordings, int people) {
  /** Fewer people may have lost the same channel by chance. */
  private static final int FEWEST_PEOPLE = 4;

  /** Whether they are a part of the cohort that the others should be made equal to. */
  public boolean countsAmong(int all) {
    return (people >= FEWEST_PEOPLE && recordings > all / CommonBand.ODD_ONE_IN)
        || (people > 1 && isAThird(recordings, all));
  }

  static boolean isAThird(int some, int all) {
    return 3 * some >= all;
  }
}
