package crosstalk.simulation.extraction;

import crosstalk.cli.Bands;
import crosstalk.cli.InverseOptions;
import crosstalk.cli.Ranges;
import crosstalk.filesystem.Location;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.signal.Band;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.LeadingMvar;
import crosstalk.simulation.shared.SimulationCommand;
import crosstalk.statistics.Seeds;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk simulate extraction}. */
@Command(
    name = "extraction",
    modelTransformer = SimulateExtractionCommand.WeightedMne.class,
    description = {
      "Compare four ways to extract a parcel's signal, by PLV and ciPLV.",
      "",
      "It runs on one subject of the table: on its forward solution, or if the row gives info and"
          + " trans instead, on overlapping spheres."
    },
    footer =
        "  crosstalk simulate extraction --cohort cohort.tsv --subject sub-01 --out extraction")
public final class SimulateExtractionCommand extends SimulationCommand {
  private static final int QUICK_PARCELS = 10;

  @Mixin private InverseOptions inverse;

  @Option(
      names = "--subject",
      paramLabel = "NAME",
      order = 10,
      description = "The head to simulate on (default: the table's first).")
  private @Nullable String subject;

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 11,
      description = "Each of its parcels is a seed in turn (default: aparc).")
  private String atlas = "aparc";

  @Option(
      names = "--repeats",
      paramLabel = "N",
      order = 12,
      description = "The networks for each seed, each at three sizes (default: 1).")
  private int repeats = 1;

  @Option(
      names = "--sources",
      paramLabel = "N",
      order = 50,
      description = "Thin the cortex evenly to so many (default: 4000).")
  private int sources = 4000;

  @Option(
      names = "--patch-radius",
      paramLabel = "MM",
      order = 51,
      description = "In a straight line; centres are twice as far apart (default: 25).")
  private double radius = 25;

  @Option(
      names = "--patch-coherence",
      paramLabel = "X",
      order = 52,
      description = "Of a patch's sources with its centre (default: 0.8).")
  private double patchCoherence = 0.8;

  @Option(
      names = "--signal-to-noise",
      paramLabel = "X",
      order = 53,
      description = "The patches' power over the brain noise's, at the sensors (default: 1).")
  private double signalToNoise = 1;

  @Option(
      names = "--band",
      paramLabel = "LOW:HIGH",
      order = 54,
      description = "Of the signals and the measures, in hertz (default: 8:12).")
  private String band = "8:12";

  @Option(
      names = "--band-share",
      paramLabel = "X",
      order = 55,
      description = "The least share of a signal's power in the band (default: 0.4).")
  private double bandShare = 0.4;

  @Option(
      names = "--least-coherence",
      paramLabel = "X",
      order = 56,
      description = "Between the leading and the led signal (default: 0.5).")
  private double leastCoherence = 0.5;

  @Option(
      names = "--samples",
      paramLabel = "N",
      order = 57,
      description = "The length of a recording (default: 10000).")
  private int samples = 10_000;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      order = 58,
      description = "The sampling rate (default: 128).")
  private double rate = 128;

  @Option(
      names = "--decimate",
      paramLabel = "N",
      order = 59,
      description = "Keep one in so many band-passed samples (default: 4, or as the band allows).")
  private @Nullable Integer step;

  /** Its table has sensors and no forward solutions, so that the head gets overlapping spheres. */
  @Override
  protected Location generate(Location folder) {
    return demoHeads(folder, 1, 2).parent().resolve("recordings.tsv");
  }

  @Override
  protected Consumer<Run> plan() {
    ExtractionDesign design = design();
    // Conditions that no model meets are refused here, before any work.
    LeadingMvar.draw(design.signals(), Seeds.stream(seed()));
    InversionPlan inversion = cohort.inversion(inverse.settings(), List.of());
    ExtractionJob.Plan plan =
        new ExtractionJob.Plan(
            new ExtractionHead(
                inversion,
                inversion.cohort().chosen(Optional.ofNullable(subject)),
                cohort.finderAtHand(inversion.subjects(), ExtractionHead.SPHERES, false),
                Ranges.require("--sources", sources, 100, 50_000)),
            inversion.templateFiles().atlas(atlas),
            design,
            quick ? QUICK_PARCELS : Integer.MAX_VALUE,
            Ranges.require("--repeats", repeats, 1, 100));
    return run -> ExtractionJob.run(run, plan);
  }

  private ExtractionDesign design() {
    Band hertz = Bands.sole(band);
    Ranges.require("--rate", rate, 10, 10_000);
    int allowed = (int) Math.max(1, Math.min(4, Math.ceil(rate / 2 / hertz.high()) - 1));
    return new ExtractionDesign(
        new LeadingMvar.Conditions(
            rate,
            hertz,
            Ranges.require("--band-share", bandShare, 0, 1),
            Ranges.require("--least-coherence", leastCoherence, 0, 1)),
        Ranges.require("--samples", samples, 16, 100_000),
        Ranges.require("--decimate", Objects.requireNonNullElse(step, allowed), 1, 1000),
        Ranges.require("--patch-radius", radius, 1, 200) / 1e3,
        Ranges.require("--patch-coherence", patchCoherence, 0.01, 1),
        Ranges.require("--signal-to-noise", signalToNoise, 0.001, 1e6));
  }

  /**
   * Makes the paper's weighted minimum norm the default, with the regularisation that Leone and
   * others advise for connectivity.
   */
  static final class WeightedMne implements CommandLine.IModelTransformer {
    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
      setDefault(command, "--snr", "10");
      setDefault(command, "--loose", "0");
      setDefault(command, "--depth", "0.5");
      return new OptionalCohort().transform(command);
    }

    private static void setDefault(
        CommandLine.Model.CommandSpec command, String name, String value) {
      String help = command.findOption(name).description()[0];
      String changed = help.replaceFirst("default: [^)]*", "default: " + value);
      change(command, name, option -> option.defaultValue(value).description(changed));
    }
  }
}
