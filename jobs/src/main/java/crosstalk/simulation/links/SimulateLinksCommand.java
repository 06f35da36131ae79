package crosstalk.simulation.links;

import crosstalk.cli.Bands;
import crosstalk.cli.InverseOptions;
import crosstalk.cli.Ranges;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.sensors.SensorType;
import crosstalk.simulation.links.science.LinkDesign;
import crosstalk.simulation.links.science.LinkSimulator;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.simulation.shared.SimulationCommand;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk simulate links}. */
@Command(
    name = "links",
    description =
        "Find which inverse, extraction and measure rank true links best, beside 'links'.",
    modelTransformer = SimulateLinksCommand.NoSingleMethod.class,
    footer = {
      "  crosstalk simulate links --quick --out bench",
      "  crosstalk simulate links --cohort cohort.tsv --channels eeg --out bench"
    })
public final class SimulateLinksCommand extends SimulationCommand {
  @Mixin private InverseOptions inverse;

  @Option(
      names = "--inverse",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 10,
      description = "Of MNE dSPM sLORETA eLORETA LCMV SAM (default: MNE eLORETA LCMV SAM).")
  private List<InverseMethod> methods =
      List.of(InverseMethod.MNE, InverseMethod.ELORETA, InverseMethod.LCMV, InverseMethod.SAM);

  @Option(
      names = "--extract",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 11,
      description = "Of mean pca peak centroid (default: the first three).")
  private List<Extraction> extractions = List.of(Extraction.MEAN, Extraction.PCA, Extraction.PEAK);

  @Option(
      names = "--measure",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 12,
      description = "Any that connectivity has (default: plv ciplv wpli imcoh aec-pairwise mim).")
  private List<String> measures = List.of("plv", "ciplv", "wpli", "imcoh", "aec-pairwise", "mim");

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 13,
      description = "The parcels in which links are judged (default: aparc).")
  private String atlas = "aparc";

  @Option(
      names = "--cases",
      paramLabel = "N",
      order = 14,
      description = "One in five has no link (default: 100; with --quick 10).")
  private @Nullable Integer cases;

  @Option(
      names = "--reg",
      paramLabel = "X",
      order = 37,
      description = "A beamformer's diagonal loading, over the mean eigenvalue (default: 0.05).")
  private double loading = 0.05;

  @Option(
      names = "--epoch-length",
      paramLabel = "S",
      order = 38,
      description = "Of the matrices' epochs (default: 5).")
  private double epochSeconds = 5;

  @Option(
      names = "--band",
      paramLabel = "LOW:HIGH",
      order = 50,
      description = "Of the rhythms and the measures, in hertz (default: 8:12).")
  private String band = "8:12";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      order = 51,
      description = "The length of a recording (default: 180).")
  private int seconds = LinkDesign.USUAL.seconds();

  @Option(
      names = "--strength",
      paramLabel = "X",
      order = 52,
      description = "Multiplies the rhythms' amplitude (default: 1, as strong as the background).")
  private double strength = LinkDesign.USUAL.strength();

  @Option(
      names = "--tilt",
      paramLabel = "DEGREES",
      order = 53,
      description =
          "The most by which a current leaves the cortex's normal (default: 30; give 90 for"
              + " template heads).")
  private double tilt = LinkDesign.USUAL.tilt();

  @Option(
      names = "--gain-error",
      paramLabel = "X",
      order = 54,
      description = "The relative error of each channel's gain (default: 0.03).")
  private double gainError = LinkDesign.USUAL.gainError();

  @Override
  protected Location generate(Location folder) {
    return quick ? demoHeads(folder, 1, 3) : demoHeads(folder, 4, 4);
  }

  @Override
  protected Consumer<Run> plan() {
    LinkDesign design =
        new LinkDesign(
            Bands.sole(band),
            Ranges.require("--seconds", seconds, 20, 1200),
            Ranges.require("--strength", strength, 0.01, 100),
            Ranges.require("--tilt", tilt, 0, 90),
            Ranges.require("--gain-error", gainError, 0, 0.5));
    Ranges.require("--band", design.band().high(), 1, 140);
    InverseSettings common = inverse.forConnectivity();
    Pipelines pipelines =
        new Pipelines(
            methods.stream().distinct().map(inverse::settings).toList(),
            Ranges.require("--reg", loading, 0, 1000),
            extractions.stream().distinct().toList(),
            measures.stream().map(name -> Measures.named(name).label()).distinct().toList(),
            Ranges.require("--epoch-length", epochSeconds, 0.1, 600));
    pipelines.check(design);
    InversionPlan inversion = cohort.inversion(common, List.of("forward"));
    TemplateFiles.NamedAtlas parcels = inversion.templateFiles().atlas(atlas);
    int count = Objects.requireNonNullElse(cases, quick ? 10 : 100);
    Ranges.require("--cases", count, LinkSimulator.ROUND, 100_000);
    LinkScoreJob.Plan plan =
        new LinkScoreJob.Plan(inversion, parcels, design, pipelines, count, otherFlags(common));
    return run -> LinkScoreJob.run(run, plan);
  }

  /** The settings that differ from the defaults of connectivity, as flags. */
  private String otherFlags(InverseSettings common) {
    InverseSettings usual = new InverseOptions().forConnectivity();
    String types = String.join(",", common.channels().stream().map(SensorType::label).toList());
    return flag("--snr ", common.snr(), usual.snr())
        + flag("--loose ", common.loose(), usual.loose())
        + flag("--depth ", common.depth(), usual.depth())
        + flag("--reg ", loading, 0.05)
        + flag("--epoch-length ", epochSeconds, 5)
        + (common.channels().equals(usual.channels()) ? "" : " --channels " + types)
        + flag("--rank meg=", common.megRank(), 0)
        + flag("--rank eeg=", common.eegRank(), 0);
  }

  private static String flag(String name, double value, double usual) {
    return value == usual ? "" : " " + name + Words.number(value);
  }

  /** Removes --method, whose place --inverse takes. */
  static final class NoSingleMethod implements CommandLine.IModelTransformer {
    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
      return new OptionalCohort().transform(command.remove(command.findOption("--method")));
    }
  }
}
