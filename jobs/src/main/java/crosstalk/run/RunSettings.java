package crosstalk.run;

import crosstalk.filesystem.Location;
import java.util.Optional;

/**
 * The choices that every job has.
 *
 * @param skipBadSubjects whether to leave a bad subject out, rather than stop
 * @param reread whether to read even the files that are known to be unchanged
 */
public record RunSettings(
    Location out,
    Location work,
    Optional<String> master,
    long seed,
    boolean skipBadSubjects,
    boolean reread,
    boolean verbose) {
  RunSettings into(Location folder) {
    return new RunSettings(folder, work, master, seed, skipBadSubjects, reread, verbose);
  }
}
