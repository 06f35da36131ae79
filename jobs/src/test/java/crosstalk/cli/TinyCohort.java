package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.synthetic.SyntheticCohort;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Three heads with a quarter of the usual test cohort's sources and under half of its sensors, for
 * tests of files, reruns and messages, which do not depend on resolution.
 */
public final class TinyCohort {
  static final SyntheticCohort HEADS =
      new SyntheticCohort(new SyntheticCohort.Size(3, 3, 2, 12, 24), 1);

  private static final Path ORIGINAL =
      Path.of("target", "tiny-cohort-" + System.getProperty("crosstalk.fork", "0"))
          .toAbsolutePath();

  static {
    Location.of(ORIGINAL.toString()).delete();
    HEADS.write(Location.of(ORIGINAL.toString()));
    FlatCortex.in(ORIGINAL);
  }

  private TinyCohort() {}

  public static TestCohort in(Path folder) throws IOException {
    return new TestCohort(ORIGINAL).copyTo(folder);
  }
}
