package crosstalk.job.forward;

import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.LeadField;
import crosstalk.forward.Sensitivity;
import crosstalk.forward.SensorModel;
import crosstalk.forward.coregistration.Scaling;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadModelKind;
import crosstalk.heads.HeadSources;
import crosstalk.heads.SubjectSensors;
import crosstalk.heads.VolumeFiles;
import crosstalk.linalg.Cores;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One head: coregister it with its sensors, choose the sources, solve, and draw. */
final class ForwardStep implements SubjectStep<ForwardStep.Head, ForwardStep.Entry, HeadSummary> {
  private static final long serialVersionUID = 1L;

  private final transient DistinctHeads heads;
  private final ForwardSettings settings;
  private final BemSolutions solutions;
  private final Cores cores;
  private final boolean onDriver;

  /**
   * The files of a head's first subject.
   *
   * @param sensors their fingerprint, which takes the place of their files in the key; empty where
   *     the key has the files' own
   */
  record Head(HeadFiles files, String sensors, boolean fewPoints) {}

  /** What the store keeps of a head; the forward solution is the first file. */
  record Entry(HeadSummary summary, List<StoredFile> files) {}

  ForwardStep(
      DistinctHeads heads, ForwardSettings settings, BemSolutions solutions, Engine engine) {
    this.heads = heads;
    this.settings = settings;
    this.solutions = solutions;
    cores = engine.cores(heads.heads().size());
    onDriver = heads.heads().size() == 1 && engine.isLocal();
  }

  @Override
  public Head locate(Cohort cohort, Cohort.Member member) {
    DistinctHeads.Row row = heads.row(member);
    return new Head(
        row.files(),
        row.sensors().verbatim() ? "" : row.sensors().fingerprint(),
        row.sensors().fewPoints());
  }

  @Override
  public Recipe recipe(Head head) {
    // Files count by their content.
    Recipe recipe =
        Recipe.of("forward", Entry.class)
            .withEach(
                settings,
                Map.of(
                    "modalities", "--channels",
                    "conductivities", "--conductivity",
                    "scaling", "--scale",
                    "files", ""));
    if (!head.sensors.isEmpty()) {
      recipe =
          recipe
              .raised("only the electrodes that were worn count, with their cap set upright")
              .with("the sensors", head.sensors);
    }
    return head.fewPoints && settings.scaling() == Scaling.UNIFORM
        ? recipe.raised("fiducials alone resize the template only for a head far from its size")
        : recipe;
  }

  @Override
  public Map<String, Location> files(Head head) {
    return (head.sensors.isEmpty() ? head.files : head.files.withoutSensors()).byRole();
  }

  @Override
  public void inspect(Head head, boolean stored) {
    if (!stored) {
      CoregisteredHead coregistered = CoregisteredHead.read(head.files, settings);
      if (settings.model() == HeadModelKind.BEM) {
        BemSolutions.requireRoom(coregistered.surfaces().layers());
      }
      HeadSources.inspect(head.files, settings);
    }
  }

  /** A single head has all cores, and no need of Spark. */
  @Override
  public boolean exceedsATask(Head head) {
    return onDriver;
  }

  @Override
  public Entry compute(Head input, StepContext context) {
    HeadFiles files = input.files;
    SubjectSensors used = SubjectSensors.read(files, settings);
    if (!input.sensors.isEmpty() && !input.sensors.equals(used.fingerprint())) {
      throw InputException.in(
          files.sensors().name(),
          "changed while the run was reading it",
          "Run again when it has been written.");
    }
    CoregisteredHead head = CoregisteredHead.of(used, files, settings);
    HeadSources sources = HeadSources.make(files, settings, head);
    SensorModel sensorModel = head.sensors().sensorModel();
    long bytes = 3L * Float.BYTES * sources.size() * sensorModel.sensors().channels().size();
    HeapBudget.require(
        2 * bytes,
        bytes + bytes / 8,
        Words.format("the gain of %,d sources", sources.size()),
        "a coarser --spacing or --grid");
    LeadField field = solutions.leadField(head, cores);
    return HeapBudget.with(
        2 * bytes,
        () -> {
          Forward forward =
              sensorModel.solve(field, sources.spaces(), head.placement().mriToHead(), cores);
          return entry(
              files, head, sources, used.verbatim() ? forward : forward.withBads(List.of()));
        });
  }

  @Override
  public HeadSummary summarise(Entry entry) {
    return entry.summary.withoutPictures();
  }

  private Entry entry(
      HeadFiles files, CoregisteredHead head, HeadSources sources, Forward forward) {
    for (float value : forward.gain().data()) {
      if (!Float.isFinite(value)) {
        throw new InputException(
            "its gain is not finite, as a source lies on a surface or a sensor.",
            "Raise --mindist, and look at its coregistration.");
      }
    }
    List<StoredFile> stored = new ArrayList<>(ForwardFiles.of(forward));
    int[] regionSizes = addAtlas(files, sources, stored);
    HeadFigures figures = new HeadFigures(head, sources, forward.layout());
    return new Entry(
        new HeadSummary(
            files.anatomy(),
            files.isFitted(),
            settings.model().describe(head, settings),
            head.sensors().coils().size(),
            head.sensors().electrodes().size(),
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
            figures.sensitivity(Sensitivity.of(forward))),
        stored);
  }

  /** Adds the atlas, if there is one, as an image of the grid, and gives each region's size. */
  private static int[] addAtlas(HeadFiles files, HeadSources sources, List<StoredFile> stored) {
    Optional<VolumeAtlas> atlas = files.find(HeadFiles.Role.ATLAS).map(VolumeFiles::atlas);
    if (atlas.isEmpty()) {
      return new int[0];
    }
    SourceSpace space = sources.spaces().get(0);
    List<VolumeAtlas.Region> regions = atlas.get().regions();
    int[] labels = atlas.get().labels(space.positions(), sources.toMni(files));
    double[] numbers =
        Arrays.stream(labels).mapToDouble(i -> i < 0 ? 0 : regions.get(i).number()).toArray();
    stored.add(ForwardFiles.image("atlas", space, numbers));
    int[] sizes = new int[regions.size()];
    Arrays.stream(labels).filter(label -> label >= 0).forEach(label -> sizes[label]++);
    return sizes;
  }
}
