package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.results.OutputFolder;
import crosstalk.synthetic.SyntheticCohort;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Generates data within an output folder, with the same care for users' files as for results. */
public final class GeneratedFolder {
  private GeneratedFolder() {}

  /**
   * Fills the folder of this name.
   *
   * @param generate fills an empty folder, and gives a file in it or the folder itself
   * @return where that is now
   */
  public static Location write(OutputFolder out, String name, UnaryOperator<Location> generate) {
    SyntheticCohort.requireGenerated(out.folder().resolve(name));
    List<String> path = new ArrayList<>();
    out.place(
        name, ready -> path.add(generate.apply(ready.resolve(name)).below(ready).orElseThrow()));
    return out.folder().resolve(path.get(0));
  }
}
