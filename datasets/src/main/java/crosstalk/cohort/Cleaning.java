package crosstalk.cohort;

import crosstalk.decisions.CleanedCohort;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.recording.harmony.SharedLosses;
import crosstalk.recording.skew.Skew;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * What cleaning, the user and the surveys of the cohort decided for one of a subject's recordings.
 *
 * @param decisions the subject's, encoded so that they can be shipped; none if it was not cleaned
 * @param role the column by which cleaning knew the recording
 * @param skew to undo once the samples have been screened, as that blurs flat and clipped ones
 * @param shared its {@link SharedLosses}, encoded; none if it has none
 */
public record Cleaning(byte[] decisions, String role, Skew skew, byte[] shared)
    implements Serializable {
  public static final Cleaning NONE = new Cleaning(new byte[0], "", Skew.NONE, new byte[0]);

  private record Decided(byte[] decisions, String role) {}

  /** For the file in one of a member's columns, as the column {@code cleaning} has it. */
  public static Cleaning of(Cohort cohort, Cohort.Member member, String column) {
    Skew skew = member.skews().getOrDefault(column, Skew.NONE);
    Optional<Location> table = cohort.find(member, CleanedCohort.COLUMN);
    if (table.isEmpty()) {
      return new Cleaning(new byte[0], "", skew, encoded(member.losses()));
    }
    Decisions decided = CleanedCohort.decisions(table.get(), member.name());
    Optional<String> file = cohort.find(member, column).map(Location::uri);
    // A condition's column may have been added later, with the file that was cleaned.
    String role =
        decided.parts().stream()
            .map(Decisions.Part::role)
            .filter(other -> cohort.find(member, other).map(Location::uri).equals(file))
            .reduce((first, next) -> next.equals(column) ? next : first)
            .orElse(column);
    return new Cleaning(RecordCodec.toBytes(decided), role, skew, encoded(member.losses()));
  }

  Cleaning with(SharedLosses losses) {
    return new Cleaning(decisions, role, skew, encoded(losses));
  }

  public SharedLosses losses() {
    return shared.length == 0 ? SharedLosses.NONE : RecordCodec.read(shared, SharedLosses.class);
  }

  private static byte[] encoded(SharedLosses losses) {
    return losses.isNone() ? new byte[0] : RecordCodec.toBytes(losses);
  }

  /** The key of what is computed from the recording. With nothing to do it stays as it is. */
  public Recipe addTo(Recipe recipe) {
    Recipe cleaned = addDecisionsTo(recipe);
    return skew.isNone()
        ? cleaned
        : cleaned.with("the channels' delays", Fingerprint.of(RecordCodec.toBytes(skew)));
  }

  /** The key of what is computed before a skew is undone. */
  public Recipe addDecisionsTo(Recipe recipe) {
    Recipe cleaned =
        decisions.length == 0 ? recipe : recipe.with("the cleaning", new Decided(decisions, role));
    return shared.length == 0
        ? cleaned
        : cleaned.with("what other recordings lack", Fingerprint.of(shared));
  }

  /** Those that it leaves out, beyond the ones that are marked in the file or the table. */
  List<String> badChannels() {
    return decisions.length == 0
        ? List.of()
        : RecordCodec.read(decisions, Decisions.class).names(Decision.Kind.CHANNEL);
  }

  Recording applyTo(Recording recording) {
    return decisions.length == 0
        ? recording
        : RecordCodec.read(decisions, Decisions.class).applyTo(recording, role);
  }
}
