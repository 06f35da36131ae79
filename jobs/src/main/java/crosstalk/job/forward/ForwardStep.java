package crosstalk.job.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.Forward;
import crosstalk.forward.LeadField;
import crosstalk.forward.OverlappingSpheres;
import crosstalk.forward.Pickup;
import crosstalk.forward.SingleShell;
import crosstalk.geometry.Ball;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadSources;
import crosstalk.heads.HeadSurfaces;
import crosstalk.heads.Model;
import crosstalk.heads.SeatedHead;
import crosstalk.heads.VolumeFiles;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.run.SubjectStep;
import crosstalk.sensors.Channel;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** One subject: seat the head among its sensors, choose the sources, solve, and draw. */
final class ForwardStep implements SubjectStep<HeadFiles, ForwardStep.Entry, HeadSummary> {
  static final String FORWARD = "-fwd.fif";

  private static final long serialVersionUID = 1L;

  private final transient HeadFinder finder;
  private final ForwardSettings settings;
  private final BemSolutions solutions;

  /** What the store keeps of a subject. */
  record Entry(HeadSummary summary, List<StoredFile> files) {}

  ForwardStep(HeadFinder finder, BemSolutions solutions) {
    this.finder = finder;
    this.solutions = solutions;
    settings = finder.settings();
  }

  @Override
  public HeadFiles locate(Cohort cohort, Cohort.Member member) {
    return finder.find(cohort, member);
  }

  @Override
  public Recipe settings() {
    return settings.recipe();
  }

  @Override
  public Map<String, Location> files(HeadFiles files) {
    return files.byRole();
  }

  @Override
  public void inspect(HeadFiles files, boolean stored) {
    if (!stored) {
      SeatedHead head = SeatedHead.read(files, settings);
      if (settings.model() == Model.BEM) {
        BemSolutions.requireRoom(head.surfaces().layers());
      }
      HeadSources.inspect(files, settings);
    }
  }

  @Override
  public Entry compute(HeadFiles files) {
    SeatedHead head = SeatedHead.read(files, settings);
    HeadSources sources = HeadSources.make(files, settings, head);
    Pickup pickup = head.sensors().pickup();
    long bytes = 3L * Float.BYTES * sources.size() * pickup.sensors().channels().size();
    HeapShare.require(
        2 * bytes,
        bytes + bytes / 8,
        Words.format("the gain of %,d sources", sources.size()),
        "a coarser --spacing or --grid");
    LeadField field = leadField(head);
    return HeapShare.with(
        2 * bytes,
        () ->
            entry(
                files,
                head,
                sources,
                pickup.solve(field, sources.spaces(), head.placement().mriToHead())));
  }

  @Override
  public HeadSummary summarise(Entry entry) {
    return entry.summary;
  }

  @Override
  public Class<Entry> entryType() {
    return Entry.class;
  }

  @Override
  public Class<HeadSummary> summaryType() {
    return HeadSummary.class;
  }

  private LeadField leadField(SeatedHead head) {
    Pickup pickup = head.sensors().pickup();
    HeadSurfaces surfaces = head.surfaces();
    return switch (settings.model()) {
      case SPHERE -> pickup.in(head.sphere().orElseThrow());
      case OVERLAPPING_SPHERES ->
          pickup.in(
              new OverlappingSpheres(
                  (settings.spheresOnScalp() ? surfaces.scalp() : surfaces.innerSkull())
                      .orElseThrow()));
      case SINGLE_SHELL -> pickup.in(new SingleShell(surfaces.innerSkull().orElseThrow()));
      case BEM -> solutions.leadField(head);
    };
  }

  private Entry entry(HeadFiles files, SeatedHead head, HeadSources sources, Forward forward) {
    for (float value : forward.gain().data()) {
      if (!Float.isFinite(value)) {
        throw new InputException(
            "its gain is not finite, as a source lies on a surface or a sensor.",
            "Raise --mindist, and look at its coregistration.");
      }
    }
    List<Sensitivity> maps = Sensitivity.of(forward);
    List<StoredFile> stored =
        new ArrayList<>(List.of(StoredFile.of(FORWARD, out -> ForwardFile.write(out, forward))));
    int[] regionSizes = settings.isVolume() ? addImages(files, sources, maps, stored) : new int[0];
    HeadFigures figures = new HeadFigures(head, sources, forward.layout());
    Pickup pickup = head.sensors().pickup();
    return new Entry(
        new HeadSummary(
            files.anatomy(),
            files.isFitted(),
            conductor(head),
            pickup.positions(Channel.MEG).size(),
            pickup.positions(Channel.EEG).size(),
            sources.size(),
            sources.outside().size(),
            sources.near().size(),
            HeadSummary.Pose.of(head.placement()),
            head.fit().outliers(),
            HeadSummary.Spread.of(head.residuals()),
            HeadSummary.Spread.of(head.gaps()),
            regionSizes,
            Stream.concat(head.notes().stream(), sources.notes().stream()).toList(),
            figures.views(),
            figures.sensitivity(maps)),
        stored);
  }

  /**
   * Adds the maps and the atlas as images over the anatomy's MRI, and gives the size of each
   * region.
   */
  private static int[] addImages(
      HeadFiles files, HeadSources sources, List<Sensitivity> maps, List<StoredFile> stored) {
    SourceSpace space = sources.spaces().get(0);
    VolumeGrid grid = space.grid().orElseThrow();
    BiConsumer<String, double[]> add =
        (name, values) ->
            stored.add(
                StoredFile.of(
                    "-" + name + ".nii.gz",
                    out ->
                        NiftiFile.write(
                            out,
                            grid.image(
                                space.vertices(), values, space.mriToScanner().orElseThrow()))));
    maps.forEach(map -> add.accept("sensitivity-" + map.type().label(), map.values()));
    Optional<VolumeAtlas> atlas = files.find(HeadFiles.Role.ATLAS).map(VolumeFiles::atlas);
    if (atlas.isEmpty()) {
      return new int[0];
    }
    List<VolumeAtlas.Region> regions = atlas.get().regions();
    int[] labels = atlas.get().labels(space.positions(), sources.toMni(files));
    add.accept(
        "atlas",
        Arrays.stream(labels)
            .mapToDouble(label -> label < 0 ? 0 : regions.get(label).number())
            .toArray());
    int[] sizes = new int[regions.size()];
    Arrays.stream(labels).filter(label -> label >= 0).forEach(label -> sizes[label]++);
    return sizes;
  }

  private String conductor(SeatedHead head) {
    List<Boundary> layers = new ArrayList<>(head.surfaces().layers());
    Collections.reverse(layers);
    return switch (settings.model()) {
      case SPHERE -> {
        Ball ball = head.sphere().orElseThrow().scalp();
        Vector3D centre = ball.centre().scalarMultiply(1e3);
        yield Words.format(
            "sphere at %.3f %.3f %.3f mm, radius %.3f mm",
            centre.getX(), centre.getY(), centre.getZ(), 1e3 * ball.radius());
      }
      case OVERLAPPING_SPHERES ->
          "spheres on the " + (settings.spheresOnScalp() ? "scalp" : "inner skull");
      case SINGLE_SHELL ->
          Words.format("shell of %,d triangles", layers.get(0).mesh().triangleCount());
      case BEM ->
          layers.stream()
                  .map(layer -> Words.format("%,d", layer.mesh().triangleCount()))
                  .collect(Collectors.joining(" + "))
              + " triangles at "
              + layers.stream()
                  .map(layer -> Words.number(layer.conductivity()))
                  .collect(Collectors.joining(", "))
              + " S/m";
    };
  }
}
