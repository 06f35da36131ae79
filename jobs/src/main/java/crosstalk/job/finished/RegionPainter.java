package crosstalk.job.finished;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Lobe;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.heads.VolumeFiles;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.CortexFigures;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.report.Ring;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Regions;
import crosstalk.template.TemplatePlaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Colours a run's parcels on the template's cortex, those of a volume too. */
public final class RegionPainter {
  /** Metres outwards from the white surface, at which a vertex looks for its voxel. */
  private static final double[] DEPTHS = {0.001, 0.003, -0.001, 0.005, -0.003, 0.007};

  /** In pixels. Flat colours need few, and a report has many of these pictures. */
  private static final int WIDTH = 320;

  private final TemplateFiles template;
  private final Both<int[]> parcels;
  private final List<String> labels;
  private final Optional<Atlas> surface;
  private @Nullable CortexFigures figures;

  /** Takes the parcel of each vertex, or -1. */
  private RegionPainter(
      TemplateFiles template, Both<int[]> parcels, List<String> labels, Optional<Atlas> surface) {
    this.template = template;
    this.labels = labels;
    this.surface = surface;
    this.parcels = parcels;
  }

  /**
   * Looks for the template and the atlas where the run found them, unless they are given. The
   * tables need neither, so a missing one is refused only if the user named it.
   */
  public static Optional<RegionPainter> find(
      List<FinishedRun> runs,
      List<String> labels,
      Optional<String> subjectsDir,
      Optional<String> atlas) {
    for (FinishedRun run : runs) {
      try {
        return Optional.of(of(run, labels, subjectsDir, atlas));
      } catch (InputException e) {
        if (subjectsDir.isPresent() || atlas.isPresent()) {
          throw e;
        }
      }
    }
    return Optional.empty();
  }

  /** The one that a run with these settings used, unless another folder is given. */
  public static TemplateFiles template(JsonNode settings, Optional<String> subjectsDir) {
    Location folder = Location.of(subjectsDir.orElse(settings.path("subjects_dir").asText()));
    Optional<String> name =
        Optional.of(settings.path("template").asText()).filter(text -> !text.isEmpty());
    return SubjectsFolder.at(folder, TemplatePlaces.ofThisUser()).template(name);
  }

  public TemplateFiles template() {
    return template;
  }

  public List<String> labels() {
    return labels;
  }

  /** For each vertex the index of its label, or -1. */
  public Both<int[]> parcels() {
    return parcels;
  }

  /** A value for each parcel, on a scale from 0 to {@code high}. */
  public Part paint(double[] values, double high) {
    return new Part.WithFacts(
        List.of(ParcelTooltip.each("Value", labels, parcel -> Cell.of(values[parcel], 2).text())),
        List.of(paint(parcel -> ColourScale.SEA.colour(values[parcel] / high))));
  }

  /** Takes each parcel's colour. */
  public Part paint(IntUnaryOperator colours) {
    if (figures == null) {
      figures = new CortexFigures(template, WIDTH);
    }
    return figures.parcels(parcels, labels, colours);
  }

  /** Where the parcels sit on a {@link Ring}. */
  public double[] seats() {
    List<Parcel> known = new ArrayList<>(surface.map(Atlas::parcels).orElse(List.of()));
    known.removeIf(parcel -> !labels.contains(parcel.label()));
    known.sort(Comparator.comparingInt(parcel -> labels.indexOf(parcel.label())));
    return known.size() == labels.size()
        ? Ring.seats(known, template.template())
        : Ring.seats(labels.size());
  }

  /** For each parcel, how many of its vertices lie in each {@link Lobe}; none without aparc. */
  public int[][] lobes() {
    int[][] votes = new int[labels.size()][Lobe.values().length];
    if (template.atlasNames().contains("aparc")) {
      Both<Annotation> aparc = template.atlas("aparc").atlas().annotations();
      for (Hemisphere side : Hemisphere.values()) {
        int[] lobes =
            aparc.get(side).entries().stream()
                .mapToInt(
                    entry -> Lobe.of(entry.name()).map(List.of(Lobe.values())::indexOf).orElse(-1))
                .toArray();
        int[] regions = aparc.get(side).labels();
        int[] own = parcels.get(side);
        IntStream.range(0, own.length)
            .filter(v -> own[v] >= 0 && regions[v] >= 0 && lobes[regions[v]] >= 0)
            .forEach(v -> votes[own[v]][lobes[regions[v]]]++);
      }
    }
    return votes;
  }

  private static RegionPainter of(
      FinishedRun run, List<String> labels, Optional<String> subjectsDir, Optional<String> given) {
    TemplateFiles template = template(run.settings(), subjectsDir);
    String atlas = given.orElseGet(() -> atlasOf(run));
    Optional<Atlas> surface =
        ChosenAtlas.isVolume(atlas) ? Optional.empty() : Optional.of(template.atlas(atlas).atlas());
    Both<int[]> parcels =
        surface.isEmpty()
            ? inVolume(Location.of(atlas), template.white(), labels)
            : onSurface(surface.get(), labels);
    if (IntStream.concat(Arrays.stream(parcels.left()), Arrays.stream(parcels.right()))
        .allMatch(parcel -> parcel < 0)) {
      throw InputException.in(
          atlas,
          "has none of the runs' parcels on the template's cortex",
          "Give --atlas the one that they used.");
    }
    return new RegionPainter(template, parcels, labels, surface);
  }

  /** The atlas's file if it is still there, and else its name. */
  private static String atlasOf(FinishedRun run) {
    List<String> files = new ArrayList<>(List.of(run.settings().path("atlas_file").asText()));
    files.addAll(run.atlasFiles().keySet());
    return files.stream()
        .filter(file -> !file.isEmpty() && Location.of(file).exists())
        .findFirst()
        .orElse(run.atlas());
  }

  /** As {@link #parcels}, for any atlas. */
  public static Both<int[]> onSurface(Atlas atlas, List<String> labels) {
    return Both.of(side -> onSurface(atlas.annotations().get(side), side, labels));
  }

  private static int[] onSurface(Annotation annotation, Hemisphere side, List<String> labels) {
    int[] places =
        annotation.entries().stream()
            .mapToInt(entry -> labels.indexOf(entry.name() + "-" + side.tag()))
            .toArray();
    return Arrays.stream(annotation.labels())
        .map(label -> label < 0 ? -1 : places[label])
        .toArray();
  }

  /** FreeSurfer's averages lie in MNI space. */
  private static Both<int[]> inVolume(Location image, Both<Mesh> white, List<String> labels) {
    VolumeAtlas atlas = VolumeFiles.atlas(image);
    int[] places = Regions.of(image).labels().stream().mapToInt(labels::indexOf).toArray();
    return white.map(
        surface -> {
          Mesh mesh = surface.map(point -> point.scalarMultiply(1e-3));
          Points normals = mesh.normals();
          int[] parcels = new int[mesh.vertexCount()];
          Arrays.fill(parcels, -1);
          for (double depth : DEPTHS) {
            int[] found =
                atlas.labels(
                    Points.of(parcels.length, v -> mesh.points().get(v).add(depth, normals.get(v))),
                    Transform.identity(Frame.MRI, Frame.MNI));
            Arrays.setAll(
                parcels, v -> parcels[v] < 0 && found[v] >= 0 ? places[found[v]] : parcels[v]);
          }
          return parcels;
        });
  }
}
