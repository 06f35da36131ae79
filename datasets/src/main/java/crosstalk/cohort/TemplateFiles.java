package crosstalk.cohort;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.freesurfer.CurvatureFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.MirroredCortex;
import crosstalk.parcellation.Parcel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The template's surfaces and annotations, read and checked against each other. */
public final class TemplateFiles {
  private static final Pattern SIDE_IN_NAME =
      Pattern.compile("(?:([lr]h)\\.(.+)|(.+)[._-]([lr]h))\\.annot");

  /** Yeo's seven networks, in the order of their numbers. */
  public static final List<String> YEO_NETWORKS =
      List.of(
          "visual",
          "somatomotor",
          "dorsal_attention",
          "ventral_attention",
          "limbic",
          "frontoparietal",
          "default");

  private final SubjectsFolder subjects;
  private final Both<Location> registered;
  private final Both<Mesh> spheres;
  private final Template template;

  /** An atlas, under the name that its files give it. */
  public record NamedAtlas(String name, Atlas atlas, Both<Location> files) {}

  TemplateFiles(SubjectsFolder subjects, String name) {
    this.subjects = subjects;
    registered = subjects.surfaces(name, "sphere.reg");
    spheres = registered.map(file -> file.read(SurfaceFile::readSphere));
    checkGrid();
    Both<Points> directions = spheres.map(Mesh::points);
    Both<Points> unregistered = find(name, "sphere").orElse(directions);
    Optional<Both<Points>> across = find(name, "sphere.left_right");
    if (across.isPresent()) {
      Both<Points> symmetric = across.get().map(Points::unit);
      template = new Template(name, directions, unregistered, symmetric, symmetric);

    } else {
      Both<Points> own = surfaces(name, "white").map(Mesh::points);
      UnaryOperator<Vector3D> mirror = p -> new Vector3D(-p.getX(), p.getY(), p.getZ());
      template =
          new Template(name, directions, unregistered, own, own.map(side -> side.map(mirror)));
    }
  }

  public Template template() {
    return template;
  }

  /** The white surfaces, in millimetres. */
  public Both<Mesh> white() {
    return surfaces(template.name(), "white");
  }

  /** The grid's vertices on those, the left ones first. */
  public Points whiteGrid() {
    Both<Points> points = white().map(mesh -> mesh.points().first(template.grid().half()));
    return points.left().followedBy(points.right());
  }

  /** The parcels of the first of these annotations that it has; none without any. */
  public List<Parcel> regions(String... names) {
    return Arrays.stream(names)
        .filter(name -> annotation(name).left().exists())
        .findFirst()
        .map(name -> atlas(name).atlas().parcels())
        .orElse(List.of());
  }

  /** Named as in {@link #YEO_NETWORKS}; none if the template lacks that annotation. */
  public List<Parcel> yeoNetworks() {
    return regions("yeo-7", "Yeo2011_7Networks_N1000").stream()
        .filter(network -> network.name().matches("7Networks_[1-7]"))
        .map(network -> network.named(YEO_NETWORKS.get(network.name().charAt(10) - '1')))
        .toList();
  }

  /** The names of its annotations. */
  public List<String> atlasNames() {
    return annotation("aparc").left().parent().list().stream()
        .map(Location::fileName)
        .filter(file -> file.matches("lh\\..+\\.annot"))
        .map(file -> file.substring(3, file.length() - 6))
        .toList();
  }

  /** The surface to draw on: inflated if the template has one, else white, else the sphere. */
  public Both<Mesh> display() {
    return find(template.name(), "inflated")
        .or(() -> find(template.name(), "white"))
        .map(points -> Both.of(side -> spheres.get(side).withPoints(points.get(side))))
        .orElse(spheres);
  }

  /** Where parcels may lie: wherever aparc has cortex, or everywhere without aparc. */
  public MirroredCortex mirroredCortex() {
    IntStream cortex =
        annotation("aparc").left().exists()
            ? atlas("aparc").atlas().parcels().stream()
                .flatMapToInt(parcel -> Arrays.stream(parcel.vertices()))
            : IntStream.range(0, template.grid().size());
    return new MirroredCortex(template, spheres, cortex.toArray());
  }

  /** Positive in sulci; zeros if the template has no curvature. */
  public Both<double[]> curvature() {
    return Both.of(
        side -> {
          Location file = subjects.surfaces(template.name(), "curv").get(side);
          double[] values =
              file.exists() ? file.read(CurvatureFile::read) : new double[template.meshSize(side)];
          requireSize(values.length, file, side);
          return values;
        });
  }

  /** Takes the name of one of the template's annotations, or either hemisphere's file. */
  public NamedAtlas atlas(String nameOrFile) {
    if (nameOrFile.matches(".*\\.(nii|mgz)(\\.gz)?")) {
      throw InputException.in(
          nameOrFile,
          "is a volume, and this job needs an atlas on the cortex",
          "Give an .annot file of the template.");
    }
    if (!nameOrFile.endsWith(".annot") && !nameOrFile.contains("/")) {
      Both<Location> files = annotation(nameOrFile);
      if (!files.left().exists() && !files.right().exists()) {
        List<String> present = atlasNames();
        throw InputException.in(
            files.left().name(),
            "does not exist"
                + (present.isEmpty() ? "" : "; the template has " + Words.some(present)),
            "Give --atlas the name of one of the template's annotations, or the path of an .annot"
                + " file.");
      }
      return read(nameOrFile, files);
    }
    Location given = Location.of(nameOrFile);
    given.requireFile();
    Matcher name = SIDE_IN_NAME.matcher(given.fileName());
    if (!name.matches()) {
      throw InputException.in(
          given.name(),
          "does not say in its name which hemisphere it is",
          "Name the two files lh.NAME.annot and rh.NAME.annot.");
    }
    int at = name.group(1) != null ? 0 : name.start(4);
    String before = given.fileName().substring(0, at);
    String after = given.fileName().substring(at + 2);
    return read(
        name.group(name.group(1) != null ? 2 : 3),
        Both.of(side -> given.parent().resolve(before + side.tag() + after)));
  }

  private Both<Location> annotation(String name) {
    Location labels = subjects.subject(template.name()).resolve("label");
    return Both.of(side -> labels.resolve(side.tag() + "." + name + ".annot"));
  }

  private NamedAtlas read(String name, Both<Location> files) {
    Atlas atlas = Atlas.of(Both.of(side -> readAnnotation(files.get(side), side)), template);
    if (atlas.parcels().isEmpty()) {
      throw InputException.in(
          files.left().name(),
          "labels no cortex, nor does its twin",
          "Give an atlas with at least one region.");
    }
    return new NamedAtlas(name, atlas, files);
  }

  private Annotation readAnnotation(Location file, Hemisphere side) {
    Annotation annotation = file.read(AnnotationFile::read);
    requireSize(annotation.labels().length, file, side);
    return annotation;
  }

  private Optional<Both<Points>> find(String name, String kind) {
    Both<Location> files = subjects.surfaces(name, kind);
    return files.left().exists() && files.right().exists()
        ? Optional.of(surfaces(name, kind).map(Mesh::points))
        : Optional.empty();
  }

  private Both<Mesh> surfaces(String name, String kind) {
    return Both.of(
        side -> {
          Location file = subjects.surfaces(name, kind).get(side);
          if (!file.exists()) {
            throw InputException.in(
                file.name(), "does not exist", "Copy the template's own there.");
          }
          Mesh mesh = file.read(SurfaceFile::read);
          requireSize(mesh.vertexCount(), file, side);
          return mesh;
        });
  }

  private void requireSize(int vertices, Location file, Hemisphere side) {
    if (vertices != spheres.get(side).vertexCount()) {
      throw InputException.in(
          file.name(),
          Words.format(
              "has %,d vertices, but the template's %s has %,d",
              vertices, registered.get(side).name(), spheres.get(side).vertexCount()),
          "Give a file of that template (mri_surf2surf resamples one), or name the right one with"
              + " --template.");
    }
  }

  /** The first vertices must cover the sphere, as they do in a subdivided icosahedron. */
  private void checkGrid() {
    int half = Math.min(Grid.USUAL_HALF, spheres.left().vertexCount());
    Points probes = Icosphere.of(2).points();
    for (Hemisphere side : Hemisphere.values()) {
      Points points = spheres.get(side).points();
      boolean even = Math.min(Grid.USUAL_HALF, points.size()) == half;
      if (even) {
        int[] nearest = new KdTree(points.first(half)).nearest(probes);
        double spacing = Math.sqrt(4 * Math.PI / half);
        even =
            IntStream.range(0, probes.size())
                .allMatch(i -> probes.get(i).distance(points.get(nearest[i])) < 4 * spacing);
      }
      if (!even) {
        throw InputException.in(
            registered.get(side).name(),
            Words.format("does not begin with %,d vertices that cover the sphere", half),
            "Give --template one of FreeSurfer's averages, such as fsaverage5 or fsaverage.");
      }
    }
  }
}
