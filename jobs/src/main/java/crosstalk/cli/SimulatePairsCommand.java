package crosstalk.cli;

import crosstalk.run.Run;
import crosstalk.storage.Location;
import crosstalk.synthetic.SyntheticCohort;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Command;

/** {@code crosstalk simulate all-to-all}. */
@Command(name = "all-to-all", hidden = true)
final class SimulatePairsCommand extends SimulationCommand {
  @Override
  Location generate(Location folder) {
    return new SyntheticCohort(SyntheticCohort.Size.DEMO, runOptions.seed()).write(folder);
  }

  @Override
  ToIntFunction<Run> plan() {
    throw new UnsupportedOperationException("This command is not built yet.");
  }
}
