package crosstalk.run;

import crosstalk.fault.InputException;
import crosstalk.workstore.Recipe;
import java.util.List;

/**
 * What became of one subject in one task.
 *
 * @param text why it is due or was computed, or what is wrong with it
 * @param summary the step's summary, encoded; empty unless there is an entry
 * @param stamps the files' sizes and times, from before they were fingerprinted
 * @param backEnd the executor's matrix library, if it computed
 */
record SubjectOutcome(
    State state, String text, Recipe recipe, byte[] summary, String stamps, String backEnd) {
  /** How far the subject has come. */
  enum State {
    REUSED,
    DUE,
    COMPUTED,
    BAD
  }

  static SubjectOutcome bad(InputException fault) {
    return new SubjectOutcome(
        State.BAD, fault.getMessage(), new Recipe("", List.of()), new byte[0], "", "");
  }
}
