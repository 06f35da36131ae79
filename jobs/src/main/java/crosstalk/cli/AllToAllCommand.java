package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedConditions;
import crosstalk.cohort.ComparedFiles;
import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.LocalTiles;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.job.alltoall.AllToAllJob;
import crosstalk.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk all-to-all}. */
@Command(
    name = "all-to-all",
    description = {
      "Find the voxel pairs whose coupling differs between two conditions, with no seed or atlas.",
      "",
      "The table needs subject, forward (on a grid), active and control. Each condition is a"
          + " recording or a data covariance."
    },
    footer =
        "  crosstalk all-to-all --cohort contrasts.tsv --band beta=15:25 --epoch-length 1 --out"
            + " pairs")
final class AllToAllCommand extends CohortCommand {

  @Option(
      names = "--filters",
      paramLabel = "common|separate",
      order = 10,
      description = "One set of filters for both conditions (the default), or one for each.")
  private PairSettings.Filters filters = PairSettings.Filters.COMMON;

  @Option(
      names = "--reg",
      paramLabel = "X",
      order = 11,
      description = "The filters' diagonal loading, over the mean eigenvalue (default: 0).")
  private double loading;

  @Option(
      names = "--smoothing",
      paramLabel = "adaptive|none|MM",
      order = 12,
      description = "By each voxel's own resolution (the default), not at all, or by a fixed FWHM.")
  private String smoothing = "adaptive";

  @Option(
      names = "--top",
      paramLabel = "N",
      order = 13,
      description = "The pairs that pass the threshold (default: 200).")
  private int top = 200;

  @Option(
      names = "--band",
      paramLabel = "NAME=LOW:HIGH",
      order = 14,
      description = "In hertz, for recordings (default: all frequencies).")
  private @Nullable String band;

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      order = 15,
      description = "correlation, or coherence (the default with --band).")
  private @Nullable String measure;

  @Option(
      names = "--permutations",
      paramLabel = "N",
      order = 16,
      description = "For the p-values of recordings; 0 for none (default: 500).")
  private int permutations = 500;

  @Mixin private RecordingOptions recordings = new RecordingOptions();

  @Option(
      names = "--active-events",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 31,
      description = "Cut the active epochs at these annotations or trigger values.")
  private List<String> activeEvents = new ArrayList<>();

  @Option(
      names = "--control-events",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 32,
      description = "The same for the control.")
  private List<String> controlEvents = new ArrayList<>();

  @Option(
      names = "--epoch-start",
      paramLabel = "S",
      order = 33,
      description = "Where an epoch begins, after its event (default: 0).")
  private double epochStart;

  @Option(
      names = "--control-start",
      paramLabel = "S",
      order = 34,
      description = "The same for the control alone, such as -1 for a baseline.")
  private @Nullable Double controlStart;

  @Mixin private ChannelOptions channels;

  @Option(
      names = "--task-voxels",
      paramLabel = "N",
      order = 64,
      description = "A larger grid is tiled across executors (default: 8192).")
  private int taskVoxels = LocalTiles.MOST_KEPT;

  @Override
  protected Consumer<Run> prepare() {
    Ranges.require("--permutations", permutations, 0, 1_000_000);
    ComparedConditions.Settings reading =
        new ComparedConditions.Settings(
            channels.types(),
            recordings.epoching(activeEvents, epochStart),
            recordings.epoching(
                controlEvents, Objects.requireNonNullElse(controlStart, epochStart)),
            new EpochProducts.Kind(
                Stream.ofNullable(band).map(Bands::parse).toList(), isCoherence()));
    PairSettings pairs = new PairSettings(filters, loading, fwhm(), top);
    AllToAllJob.Plan plan =
        new AllToAllJob.Plan(
            Cohort.read(cohort.table(), ComparedFiles.COLUMNS),
            reading,
            pairs,
            recordings.bads(),
            recordings.undoesSkew(),
            permutations,
            taskVoxels,
            runOptions.seed());
    return run -> AllToAllJob.run(run, plan);
  }

  private boolean isCoherence() {
    if (measure == null || measure.equalsIgnoreCase("correlation")) {
      return measure == null && band != null;
    }
    if (!measure.matches("(?i)coh(erence)?") || band == null) {
      throw new InputException(
          "--measure is " + Words.quote(measure) + ".",
          "Give correlation, or coherence with a --band such as alpha=8:13.");
    }
    return true;
  }

  private double fwhm() {
    if (smoothing.equalsIgnoreCase("adaptive") || smoothing.equalsIgnoreCase("none")) {
      return smoothing.equalsIgnoreCase("none") ? PairSettings.NONE : PairSettings.ADAPTIVE;
    }
    double millimetres =
        smoothing.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(smoothing) : -1;
    if (millimetres != 0 && !(millimetres >= 1 && millimetres <= 500)) {
      throw new InputException(
          "--smoothing is " + Words.quote(smoothing) + ".",
          "Give adaptive, none, or a FWHM from 1 to 500 millimetres.");
    }
    return millimetres / 1e3;
  }
}
