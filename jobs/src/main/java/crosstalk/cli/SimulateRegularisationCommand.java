package crosstalk.cli;

import crosstalk.run.Run;
import crosstalk.storage.Location;
import crosstalk.synthetic.SyntheticCohort;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Command;

/** {@code crosstalk simulate regularisation}. */
@Command(name = "regularisation", hidden = true)
final class SimulateRegularisationCommand extends SimulationCommand {
  @Override
  Location generate(Location folder) {
    return new SyntheticCohort(SyntheticCohort.Size.DEMO, runOptions.seed()).write(folder);
  }

  @Override
  ToIntFunction<Run> plan() {
    throw new UnsupportedOperationException("This command is not built yet.");
  }
}
