package crosstalk.simulation.regularisation;

import crosstalk.cli.InverseOptions;
import crosstalk.cli.Ranges;
import crosstalk.cli.RecordingOptions;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.InverseSpectrum;
import crosstalk.recording.Epoching;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.recorded.Estimation;
import crosstalk.simulation.regularisation.science.NodePlacement;
import crosstalk.simulation.regularisation.science.RestingNetworks;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.simulation.shared.SimulationCommand;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk simulate regularisation}. */
@Command(
    name = "regularisation",
    description =
        "Sweep the regularisation, and recommend an --snr for localisation and one for"
            + " connectivity.",
    modelTransformer = SimulateRegularisationCommand.NoSingleSnr.class,
    footer = {
      "  crosstalk simulate regularisation --out sweep --quick",
      "  crosstalk simulate regularisation --cohort cohort.tsv --recordings --out sweep"
    })
public final class SimulateRegularisationCommand extends SimulationCommand {

  @Mixin private InverseOptions inverse;

  @Option(
      names = "--recordings",
      order = 10,
      description = "Sweep the recordings in the table's column recording as well.")
  private boolean recorded;

  @Option(
      names = "--nodes",
      paramLabel = "FILE",
      order = 11,
      description =
          "A table of network, x, y and z, in millimetres on the template (default: visual, motor"
              + " and dorsal attention nodes).")
  private @Nullable String nodes;

  @Option(
      names = "--sweep",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "SNR...",
      order = 12,
      description = "The values to try (default: 30, from 0.1 to 100).")
  private double @Nullable [] snrs;

  @Option(
      names = "--components",
      paramLabel = "N",
      order = 13,
      description = "The independent components to look for (default: 20).")
  private int components = 20;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      order = 14,
      description =
          "How often each head gets every network, coupling and level of sensor noise (default:"
              + " four times over all heads, and once each at least).")
  private @Nullable Integer repeats;

  @Option(
      names = "--sensor-snr",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "X...",
      order = 15,
      description =
          "The simulated signal's variance over the sensor noise's, on its best channel (default:"
              + " ten levels, from 1 to 100).")
  private double @Nullable [] sensorSnrs;

  @Mixin private RecordingOptions recordings = new RecordingOptions();

  @Override
  protected Location generate(Location folder) {
    if (recorded) {
      throw new InputException(
          "--recordings sweeps your own data, and there is no --cohort.",
          "Give a table with the columns subject, forward and recording.");
    }
    return DenseCap.write(folder, quick ? 4 : 5, seed());
  }

  @Override
  protected Consumer<Run> plan() {
    InverseSettings settings = inverse.settings(InverseMethod.MNE);
    if (!InverseSpectrum.serves(settings.method())) {
      throw new InputException(
          "--method " + settings.method() + " cannot be swept from one decomposition.",
          "Give MNE, dSPM or sLORETA.");
    }
    if (repeats != null) {
      Ranges.require("--repeats", repeats, 1, 1000);
    }
    InversionPlan inversion =
        cohort.inversion(settings, recorded ? RecordedFiles.COLUMNS : List.of("forward"));
    Optional<Location> nodeFile = Optional.ofNullable(nodes).map(Location::of);
    RestingNetworks networks = networks(inversion.templateFiles(), nodeFile);
    RegularisationJob.Plan plan =
        new RegularisationJob.Plan(
            inversion,
            new InverseOptions().forConnectivity(),
            new SweepSettings(
                snrs == null ? SweepSettings.paperSnrs() : snrs, components, networks, seed()),
            nodeFile,
            recordings(settings),
            recordings.undoesSkew(),
            repeats == null && quick ? Optional.of(1) : Optional.ofNullable(repeats),
            sensorSnrs());
    return run -> RegularisationJob.run(run, plan);
  }

  private static RestingNetworks networks(TemplateFiles template, Optional<Location> nodeFile) {
    NodePlacement placement = new NodePlacement(template.template(), template.white());
    return nodeFile.isPresent()
        ? placement.from(nodeFile.get().name(), NodeTable.read(nodeFile.get()))
        : placement.usual(template.atlasNames(), name -> template.atlas(name).atlas());
  }

  private double[] sensorSnrs() {
    if (sensorSnrs == null) {
      return quick ? new double[] {5, 50} : new double[] {1, 5, 10, 15, 20, 30, 40, 50, 75, 100};
    }
    if (sensorSnrs.length == 0) {
      throw new InputException(
          "--sensor-snr has no value.", "Give ratios of variance, such as 10.");
    }
    Arrays.stream(sensorSnrs).forEach(level -> Ranges.require("--sensor-snr", level, 1e-3, 1e6));
    return Arrays.stream(sensorSnrs).sorted().distinct().toArray();
  }

  private Optional<Estimation> recordings(InverseSettings settings) {
    if (!recorded && recordings.areGiven()) {
      throw new InputException(
          "--epoch-length, --bads and --keep-lines are about recordings.",
          "Add --recordings, or leave them out.");
    }
    Epoching epoching = recordings.epoching(List.of(), 0);
    return recorded
        ? Optional.of(new Estimation(settings, epoching, 0, 0, Double.NaN, recordings.bads()))
        : Optional.empty();
  }

  /** The SNR is what this job finds, and not every method can be swept. */
  static final class NoSingleSnr implements CommandLine.IModelTransformer {
    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
      command.remove(command.findOption("--snr"));
      change(
          command, "--method", option -> option.description("MNE (the default), dSPM or sLORETA."));
      return new OptionalCohort().transform(command);
    }
  }
}
