package crosstalk.simulation.hubs;

import crosstalk.cli.AlgorithmOptions;
import crosstalk.cli.Bands;
import crosstalk.cli.InverseOptions;
import crosstalk.cli.Ranges;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Rules;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.shared.SimulationCommand;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk simulate hubs}. */
@Command(
    name = "hubs",
    description = "See which parcellation recovers a known hub, and random networks.",
    footer = "  crosstalk simulate hubs --cohort cohort.tsv --work results/work --out hubs")
public final class SimulateHubsCommand extends SimulationCommand {
  private static final int QUICK_HEADS = 4;

  @Mixin private AlgorithmOptions algorithms;
  @Mixin private InverseOptions inverse;

  @Option(
      names = "--networks",
      paramLabel = "N",
      order = 12,
      description = "How many random networks (default: 100; with --quick 10).")
  private @Nullable Integer networks;

  @Option(
      names = "--patches",
      arity = "1..3",
      hideParamSyntax = true,
      paramLabel = "A B HUB",
      order = 50,
      description =
          "Regions or .label files of the template (default: rostralmiddlefrontal-lh"
              + " lateraloccipital-lh bankssts-lh).")
  private List<String> patches = HubPatches.USUAL;

  @Option(
      names = "--patch-atlas",
      paramLabel = "NAME|FILE",
      order = 50,
      description = "The atlas that has those regions (default: aparc).")
  private @Nullable String patchAtlas;

  @Option(
      names = "--patch-radius",
      paramLabel = "MM",
      order = 51,
      description = "Along the cortex, about a region's centre (default: 15).")
  private double radius = 15;

  @Option(
      names = "--frequencies",
      arity = "1..2",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "HZ HZ",
      order = 52,
      description = "Those of A and B (default: 20 10).")
  private List<Double> frequencies = List.of(20.0, 10.0);

  @Option(
      names = "--delay",
      paramLabel = "MS",
      order = 53,
      description = "How much later the hub has both waves (default: 12).")
  private double delay = 12;

  @Option(
      names = "--noise",
      paramLabel = "X",
      order = 53,
      description = "Beside those patches, a source's deviation over a wave's (default: 1).")
  private @Nullable Double noise;

  @Option(
      names = "--sensor-snr",
      paramLabel = "X",
      order = 53,
      description =
          "Or set each head's noise so that the waves raise its sensors' amplitude X times.")
  private @Nullable Double sensorSnr;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 54,
      description = "In each recording (default: 50).")
  private int epochs = 50;

  @Option(
      names = "--baseline",
      paramLabel = "MS",
      order = 55,
      description = "The part of an epoch before the waves (default: 125).")
  private double baseline = 125;

  @Option(
      names = "--duration",
      paramLabel = "MS",
      order = 55,
      description = "The part with the waves (default: 600).")
  private double duration = 600;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      order = 56,
      description = "The sampling rate (default: 1000).")
  private double rate = 1000;

  @Option(
      names = "--band",
      paramLabel = "LOW:HIGH",
      order = 57,
      description = "Of the measures, in hertz (default: 5:35).")
  private String band = "5:35";

  @Option(
      names = "--edge-share",
      paramLabel = "X",
      order = 58,
      description = "The share of edges that a subject keeps (default: 0.06).")
  private double edgeShare = 0.06;

  @Option(
      names = "--hub-deviations",
      paramLabel = "X",
      order = 59,
      description = "How far above the mean a hub's degree lies (default: 2).")
  private double hubDeviations = 2;

  @Override
  protected Location generate(Location folder) {
    return demoHeads(folder, 4, 4);
  }

  @Override
  protected Consumer<Run> plan() {
    if (noise != null && sensorSnr != null) {
      throw new InputException("--noise and --sensor-snr both set the noise.", "Give one of them.");
    }
    Ranges.require("--rate", rate, 10, 10_000);
    StarEpochs recording =
        new StarEpochs(
            Ranges.require("--epochs", epochs, 2, 10_000),
            rate,
            (int) Math.round(rate * Ranges.require("--baseline", baseline, 0, 10_000) / 1e3),
            (int) Math.round(rate * Ranges.require("--duration", duration, 1, 10_000) / 1e3),
            Bands.sole(band));

    if (frequencies.size() != 2) {
      throw new InputException("--frequencies takes two.", "Write it as --frequencies 20 10.");
    }
    for (double hertz : frequencies) {
      String option = "--frequencies, which must lie in --band,";
      Ranges.require(option, hertz, recording.band().low(), recording.band().high());
    }
    InversionPlan inversion = cohort.inversion(inverse.settings());
    ParcellateJob.Plan parcellations =
        algorithms.plan(inversion, Rules.PAPER, Algorithm.SAM, Algorithm.RG);
    HubPatches places =
        HubPatches.find(
            inversion,
            patches,
            Ranges.require("--patch-radius", radius, 0, 200),
            Optional.ofNullable(patchAtlas),
            parcellations.atlases());
    HubPlan plan =
        new HubPlan(
            parcellations,
            places,
            places.network(
                frequencies,
                Ranges.require("--delay", delay, 0, 1000) / 1e3,
                Ranges.require("--noise", Objects.requireNonNullElse(noise, 1.0), 0.001, 1000)),
            Optional.ofNullable(sensorSnr)
                .map(snr -> Ranges.require("--sensor-snr", snr, 1.001, 1000)),
            recording,
            Ranges.require("--edge-share", edgeShare, 0.001, 1),
            Ranges.require("--hub-deviations", hubDeviations, 0, 100),
            Ranges.require(
                "--networks", Objects.requireNonNullElse(networks, quick ? 10 : 100), 0, 10_000),
            quick ? QUICK_HEADS : Integer.MAX_VALUE,
            seed());
    return run -> HubJob.run(run, inversion, plan);
  }
}
