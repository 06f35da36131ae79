package crosstalk.job.agreement;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.heads.VolumeFiles;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.job.connectivity.Regions;
import crosstalk.report.ColourScale;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.storage.Location;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Colours a run's parcels on the template's cortex, those of a volume too. */
public final class RegionPainter {
  /** Metres outwards from the white surface, at which a vertex looks for its voxel. */
  private static final double[] DEPTHS = {0.001, 0.003, -0.001, 0.005, -0.003, 0.007};

  private final TemplateFiles template;
  private final Both<int[]> parcels;
  private @Nullable CortexFigures figures;

  /** Takes the parcel of each vertex, or -1. */
  private RegionPainter(TemplateFiles template, Both<int[]> parcels) {
    this.template = template;
    this.parcels = parcels;
  }

  /**
   * Looks for the template and the atlas where the run found them, unless they are given. The
   * tables need neither, so it is a fault only if they were given.
   */
  public static Optional<RegionPainter> find(
      RunPair pair, Optional<String> subjectsDir, Optional<String> atlas) {
    for (ComparedRun run : pair.runs()) {
      try {
        return Optional.of(of(run, pair.labels(), subjectsDir, atlas));
      } catch (InputException e) {
        if (subjectsDir.isPresent() || atlas.isPresent()) {
          throw e;
        }
      }
    }
    return Optional.empty();
  }

  /** A value for each parcel, on a scale from 0 to {@code high}. */
  Part paint(double[] values, double high) {
    if (figures == null) {
      figures = new CortexFigures(template.template(), template.display(), template.curvature());
    }
    List<Annotation.Entry> entries =
        Arrays.stream(values)
            .mapToObj(value -> new Annotation.Entry("", ColourScale.SEA.colour(value / high)))
            .toList();
    return figures.regions(parcels.map(labels -> new Annotation(entries, labels)));
  }

  private static RegionPainter of(
      ComparedRun run, List<String> labels, Optional<String> subjectsDir, Optional<String> given) {
    JsonNode settings = run.settings();
    SubjectsFolder subjects =
        new SubjectsFolder(Location.of(subjectsDir.orElse(settings.path("subjects_dir").asText())));
    TemplateFiles template =
        subjects.template(
            Optional.of(settings.path("template").asText()).filter(name -> !name.isEmpty()));
    String atlas =
        given
            .or(
                () ->
                    Stream.concat(
                            Stream.of(settings.path("atlas_file").asText()),
                            run.atlasFiles().keySet().stream())
                        .filter(file -> !file.isEmpty() && Location.of(file).exists())
                        .findFirst())
            .orElse(settings.path("atlas").asText());
    Both<int[]> parcels =
        atlas.matches("(?i).*\\.nii(\\.gz)?")
            ? inVolume(
                Location.of(atlas), subjects.surfaces(template.template().name(), "white"), labels)
            : onSurface(template.atlas(atlas).atlas().annotations(), labels);
    if (Arrays.stream(Hemisphere.values())
            .anyMatch(side -> parcels.get(side).length != template.template().meshSize(side))
        || IntStream.concat(Arrays.stream(parcels.left()), Arrays.stream(parcels.right()))
            .allMatch(parcel -> parcel < 0)) {
      throw InputException.in(
          atlas,
          "has none of the runs' parcels on the template's cortex",
          "Give --atlas the one that they used.");
    }
    return new RegionPainter(template, parcels);
  }

  private static Both<int[]> onSurface(Both<Annotation> annotations, List<String> labels) {
    return Both.of(
        side -> {
          int[] places =
              annotations.get(side).entries().stream()
                  .mapToInt(entry -> labels.indexOf(entry.name() + "-" + side.tag()))
                  .toArray();
          return Arrays.stream(annotations.get(side).labels())
              .map(label -> label < 0 ? -1 : places[label])
              .toArray();
        });
  }

  /** FreeSurfer's averages lie in MNI space. */
  private static Both<int[]> inVolume(Location image, Both<Location> white, List<String> labels) {
    VolumeAtlas atlas = VolumeFiles.atlas(image);
    int[] places = Regions.of(image).labels().stream().mapToInt(labels::indexOf).toArray();
    return white.map(
        file -> {
          Mesh mesh = file.read(SurfaceFile::read).map(point -> point.scalarMultiply(1e-3));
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
