package crosstalk.heads;

import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.coregistration.Placement;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Solid;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.io.freesurfer.SurfaceFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A subject's sources, in the MRI frame of its anatomy at the subject's size.
 *
 * @param outside those that were dropped for lying outside the brain's compartment; none for a grid
 * @param near those that were dropped for lying within {@code --mindist} of its wall
 */
public record HeadSources(List<SourceSpace> spaces, Points outside, Points near) {
  /** Shares of the cortex outside the skull: for a warning, and for a refusal. */
  private static final double ODD = 0.02;

  private static final double ABSURD = 0.5;

  /** The wall of the brain's compartment. */
  private record Wall(Predicate<Vector3D> holds, ToDoubleFunction<Vector3D> distance) {
    /** The distance is that to the nearest vertex, as in MNE-Python. */
    static Wall of(Mesh skull) {
      return new Wall(new Solid(skull)::contains, new KdTree(skull.points())::distance);
    }

    static Wall of(Sphere brain) {
      return new Wall(point -> brain.height(point) < 0, point -> -brain.height(point));
    }
  }

  public static HeadSources make(HeadFiles files, ForwardSettings settings, CoregisteredHead head) {
    Placement placement = head.placement();
    Optional<Mesh> skull =
        head.anatomy().innerSkull().map(mesh -> mesh.map(placement.stretch()::apply));
    // The series for EEG holds within the innermost shell only; Sarvas's formula needs no wall.
    boolean bounded =
        head.sensors().electrodes().size() > 0 || (settings.isVolume() && skull.isEmpty());
    Transform toMri = placement.mriToHead().inverse();
    Optional<Sphere> brain =
        head.sphere()
            .filter(model -> bounded)
            .map(model -> new Sphere(toMri.apply(model.centre()), model.brain().radius()));
    List<Wall> walls =
        Stream.concat(skull.map(Wall::of).stream(), brain.map(Wall::of).stream()).toList();
    Predicate<Vector3D> inside = point -> walls.stream().allMatch(wall -> wall.holds.test(point));
    Predicate<Vector3D> clear =
        point ->
            walls.stream()
                .allMatch(wall -> wall.distance.applyAsDouble(point) >= settings.mindist());
    List<SourceSpace> chosen = new ArrayList<>();
    if (settings.isVolume()) {
      Points wall = skull.orElseGet(() -> brain.orElseThrow().mesh(3)).points();
      SourceSpace grid = VolumeGrid.around(wall, settings.grid()).sources().keeping(inside);
      Transform toScanner =
          placement.stretch().inverse().then(VolumeFiles.toScanner(files.find(Role.LH_WHITE)));
      chosen.add(grid.from(files.anatomy(), Optional.of(toScanner)));
    } else {
      for (Hemisphere side : Hemisphere.values()) {
        chosen.add(cortex(files, settings, side, placement));
      }
    }
    List<SourceSpace> within = chosen.stream().map(space -> space.keeping(inside)).toList();
    List<SourceSpace> kept = within.stream().map(space -> space.keeping(clear)).toList();
    HeadSources sources = new HeadSources(kept, dropped(chosen, within), dropped(within, kept));
    if (kept.stream().anyMatch(space -> space.size() == 0) || sources.outsideShare() > ABSURD) {
      throw new InputException(
          Words.format(
              "of its sources, %,d lie outside the skull and %,d too near it, and only %,d are"
                  + " left.",
              sources.outside.size(), sources.near.size(), sources.size()),
          "Check that the bem and the anatomy are one subject's, and --mindist.");
    }
    Limits.SOURCES.check(settings.sources(), sources.size());
    return sources;
  }

  /** Reads what {@link #make} reads, to find faults early. */
  public static void inspect(HeadFiles files, ForwardSettings settings) {
    if (settings.isVolume()) {
      VolumeFiles.toMni(
          VolumeFiles.toScanner(files.find(Role.LH_WHITE)), files.find(Role.TALAIRACH));
    } else {
      Arrays.stream(Hemisphere.values()).forEach(side -> sphere(files, side, white(files, side)));
    }
  }

  public int size() {
    return spaces.stream().mapToInt(SourceSpace::size).sum();
  }

  /** The transform of a volume grid into MNI space. */
  public Transform toMni(HeadFiles files) {
    return VolumeFiles.toMni(
        spaces.get(0).mriToScanner().orElseThrow(), files.find(Role.TALAIRACH));
  }

  public List<String> notes() {
    return outsideShare() > ODD
        ? List.of(
            Words.format(
                "%.0f%% of its sources lie outside the head model's brain, and are left out.",
                100 * outsideShare()))
        : List.of();
  }

  private double outsideShare() {
    return (double) outside.size() / (size() + outside.size() + near.size());
  }

  private static SourceSpace cortex(
      HeadFiles files, ForwardSettings settings, Hemisphere side, Placement placement) {
    Mesh white = white(files, side);
    Points sphere = sphere(files, side, white);
    try {
      return settings
          .spacing()
          .sources(white.map(placement.stretch()::apply), sphere)
          .from(files.anatomy(), Optional.empty());
    } catch (InputException e) {
      throw e.about(whiteFile(files, side).name());
    }
  }

  private static Location whiteFile(HeadFiles files, Hemisphere side) {
    return files.get(side == Hemisphere.LEFT ? Role.LH_WHITE : Role.RH_WHITE);
  }

  private static Mesh white(HeadFiles files, Hemisphere side) {
    Location file = whiteFile(files, side);
    return HeadSurfaces.requireHeadSize(
        HeadSurfaces.inMetres(file.read(SurfaceFile::read)), file.name());
  }

  private static Points sphere(HeadFiles files, Hemisphere side, Mesh white) {
    Optional<Location> file = files.find(side == Hemisphere.LEFT ? Role.LH_SPHERE : Role.RH_SPHERE);
    Points sphere = file.map(found -> found.read(SurfaceFile::readSphere)).orElse(white).points();
    if (sphere.size() != white.vertexCount()) {
      throw InputException.in(
          file.orElseThrow().name(),
          Words.format(
              "has %,d vertices, but %s has %,d",
              sphere.size(), whiteFile(files, side).name(), white.vertexCount()),
          "Both must come from one run of recon-all.");
    }
    return sphere;
  }

  private static Points dropped(List<SourceSpace> before, List<SourceSpace> after) {
    return Points.of(
        IntStream.range(0, before.size())
            .boxed()
            .flatMap(
                i ->
                    Arrays.stream(before.get(i).vertices())
                        .filter(v -> Arrays.binarySearch(after.get(i).vertices(), v) < 0)
                        .mapToObj(before.get(i).mesh().points()::get))
            .toList());
  }
}
