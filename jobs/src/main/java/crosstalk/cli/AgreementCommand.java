package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.job.agreement.AgreementJob;
import crosstalk.job.agreement.RunPair;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code crosstalk agreement}. */
@Command(
    name = "agreement",
    description = "Measure how well two connectivity runs of the same subjects agree.",
    footer = "  crosstalk agreement native template --out agreement")
final class AgreementCommand extends RunCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "DIR_A",
      description = "The results of connectivity.")
  private String first = "";

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "DIR_B",
      description = "Those of another run. Differences are B - A.")
  private String second = "";

  @CommandLine.Mixin private CortexOptions drawing;

  @Override
  protected Consumer<Run> prepare() {
    List<Location> runs = List.of(Location.of(first), Location.of(second));
    RunPair pair = RunPair.of(FinishedRun.read(runs.get(0)), FinishedRun.read(runs.get(1)));
    pair.runs().forEach(input -> FinishedRun.requireApart(input.folder(), out()));
    Optional<RegionPainter> cortex =
        RegionPainter.find(pair.runs(), pair.labels(), drawing.subjectsDir, drawing.atlas);
    return run -> AgreementJob.run(run, pair, cortex);
  }
}
