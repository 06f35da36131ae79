package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.job.agreement.AgreementJob;
import crosstalk.job.agreement.ComparedRun;
import crosstalk.job.agreement.RegionPainter;
import crosstalk.job.agreement.RunPair;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.terminal.Terminal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk agreement}. */
@Command(
    name = "agreement",
    description = "Measure how well two connectivity runs of the same subjects agree.",
    footer = "  crosstalk agreement native template --out agreement")
final class AgreementCommand extends JobCommand {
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

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 2,
      description = "The folder for the results.")
  private String out = "";

  @Option(
      names = "--subjects-dir",
      paramLabel = "DIR",
      order = 20,
      description = "FreeSurfer's subjects, for the figures (default: where the runs had them).")
  private @Nullable String subjectsDir;

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 21,
      description = "The runs' atlas, for the figures (default: where they had it).")
  private @Nullable String atlas;

  @Mixin private RunOptions runOptions;

  @Override
  int run(Terminal terminal) {
    Location folder = Location.of(out);
    List<Location> runs = List.of(Location.of(first), Location.of(second));
    RunPair pair = RunPair.of(ComparedRun.read(runs.get(0)), ComparedRun.read(runs.get(1)));
    if (runs.stream().anyMatch(input -> isSame(input, folder))) {
      throw InputException.in(
          folder.name(),
          "holds one of the runs, whose summary and report would be replaced",
          "Give --out a folder of its own.");
    }
    Optional<RegionPainter> cortex =
        RegionPainter.find(pair, Optional.ofNullable(subjectsDir), Optional.ofNullable(atlas));
    try (Run run = runOptions.start(name(), folder, terminal)) {
      return AgreementJob.run(run, pair, cortex);
    }
  }

  /** By their summaries, as a link can give one folder two names. */
  private static boolean isSame(Location run, Location folder) {
    Location summary = folder.resolve(OutputFolder.SUMMARY);
    return folder.isFolder()
        && summary.exists()
        && Fingerprint.of(summary).equals(Fingerprint.of(run.resolve(OutputFolder.SUMMARY)));
  }
}
