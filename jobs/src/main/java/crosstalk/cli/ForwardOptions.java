package crosstalk.cli;

import crosstalk.anatomy.Spacing;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.forward.coregistration.Scaling;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadModelKind;
import crosstalk.sensors.Modality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How forward solutions are made. */
final class ForwardOptions {
  @Option(
      names = "--spacing",
      paramLabel = "NAME",
      order = 41,
      description = "Sources on the cortex: ico4, ico5, oct5, oct6 or all (default: ico5).")
  private @Nullable String spacing;

  @Option(
      names = "--grid",
      paramLabel = "MM",
      order = 42,
      description = "Sources on a volume grid with this step, instead.")
  private @Nullable Double grid;

  @Option(
      names = "--mindist",
      paramLabel = "MM",
      order = 43,
      description = "Leave out sources this near the inner skull (default: 5).")
  private double mindist = 5;

  @Option(
      names = "--conductivity",
      arity = "1..4",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "S/M...",
      order = 44,
      description =
          "From the brain outwards. One value makes a one-layer BEM (default: the file's, else 0.3"
              + " 0.006 0.3; for a sphere 0.33 1 0.004 0.33).")
  private List<Double> conductivities = new ArrayList<>();

  @Option(
      names = "--ico",
      paramLabel = "GRADE",
      order = 45,
      description =
          "Coarsen skull and scalp to 1,280 (3) or 5,120 (4) triangles (default: 4, but a FIF file"
              + " in the table stays as it is).")
  private int ico;

  @Option(
      names = "--sphere",
      arity = "1..4",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "X Y Z R",
      order = 46,
      description =
          "The sphere model's centre in head coordinates and its radius, in mm (default: fitted to"
              + " the head shape).")
  private List<Double> sphere = new ArrayList<>();

  @Option(
      names = "--spheres-on-scalp",
      order = 47,
      description = "Fit overlapping spheres to the scalp, not to the inner skull.")
  private boolean spheresOnScalp;

  @Option(
      names = "--scale",
      paramLabel = "none|uniform|axes",
      order = 48,
      description = "How the template is resized for a subject without an MRI (default: uniform).")
  private Scaling scaling = Scaling.UNIFORM;

  @Option(
      names = "--electrodes",
      paramLabel = "FILE",
      order = 49,
      description = "A .sfp, .elc or electrodes.tsv layout, for rows that give none.")
  private @Nullable String electrodes;

  @Option(
      names = "--coil-def",
      paramLabel = "FILE",
      order = 50,
      description = "A coil_def.dat with further coil types.")
  private @Nullable String coils;

  /** Reads the name of a model. */
  static final class ModelName implements CommandLine.ITypeConverter<HeadModelKind> {
    @Override
    public HeadModelKind convert(String name) {
      for (HeadModelKind model : HeadModelKind.values()) {
        if (model.label().equalsIgnoreCase(name)) {
          return model;
        }
      }
      List<String> labels =
          Arrays.stream(HeadModelKind.values()).map(HeadModelKind::label).toList();
      throw new CommandLine.TypeConversionException("expected one of " + String.join(", ", labels));
    }
  }

  /**
   * Checks the options.
   *
   * @param usual the spacing, unless the user gave one or a grid
   */
  ForwardSettings settings(
      HeadModelKind model, List<Modality> modalities, Spacing usual, Optional<String> atlas) {
    if (grid != null && (spacing != null || grid == 0)) {
      throw new InputException(
          "Sources lie either on the cortex or on a grid.",
          "Give --spacing, or --grid with a step in millimetres, but not both.");
    }
    Spacing unnamed = grid == null ? usual : ForwardSettings.USUAL_SPACING;
    return new ForwardSettings(
        model,
        spacing == null ? unnamed : new Spacing(spacing.toLowerCase(Locale.ROOT).replace("-", "")),
        grid == null ? 0 : grid / 1e3,
        mindist / 1e3,
        modalities,
        List.copyOf(conductivities),
        ico,
        sphere.stream().map(length -> length / 1e3).toList(),
        spheresOnScalp,
        scaling,
        Stream.of(
                file(HeadFiles.Role.ELECTRODES, electrodes),
                file(HeadFiles.Role.COIL_DEF, coils),
                file(HeadFiles.Role.ATLAS, atlas.orElse(null)))
            .flatMap(Optional::stream)
            .toList());
  }

  private static Optional<HeadFiles.Input> file(HeadFiles.Role role, @Nullable String path) {
    Optional<Location> file = Optional.ofNullable(path).map(Location::of);
    file.ifPresent(Location::requireFile);
    return file.map(given -> new HeadFiles.Input(role, given));
  }
}
