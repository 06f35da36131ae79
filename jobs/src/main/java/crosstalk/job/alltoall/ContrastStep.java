package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedConditions;
import crosstalk.cohort.ComparedFiles;
import crosstalk.connectivity.alltoall.EpochPermutations;
import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.LocalTiles;
import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairContrast;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.connectivity.alltoall.Tiles;
import crosstalk.connectivity.alltoall.VoxelFields;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.ChannelChoice;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Overlaps;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.Account;
import crosstalk.run.Accounts;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.sensors.SensorType;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One subject, from its files to its clusters.
 *
 * @param taskVoxels the largest grid that one task takes whole
 */
record ContrastStep(
    ComparedConditions.Settings reading, PairSettings pairs, List<String> bads, int taskVoxels)
    implements SubjectStep<ComparedFiles, ContrastStep.Entry, ClusterSummary> {
  /** What the store keeps: also what a permutation needs, if there are epochs. */
  record Entry(SubjectClusters finding, List<EpochPermutations> test) {}

  /** A forward solution's grid. Cases often share one, and reducing it takes as long as a case. */
  private record Voxels(ForwardLayout layout, Lattice lattice) {
    static Voxels of(Location file) {
      return MemoryCache.OF_THIS_JVM.get(
          Voxels.class,
          List.of(MemoryCache.stamp(file)),
          () -> {
            ForwardLayout layout = PreparedHead.readLayout(file);
            return new Voxels(layout, Lattice.of(layout, file.name()));
          },
          grid -> 64L * grid.layout.spaces().get(0).mesh().vertexCount());
    }

    VoxelFields fields(Location file, ChannelChoice choice, Matrix mixing) {
      int components = choice.where(type -> type == SensorType.EEG).length > 0 ? 3 : 2;
      return MemoryCache.OF_THIS_JVM.get(
          VoxelFields.class,
          List.of(
              MemoryCache.stamp(file),
              Arrays.toString(choice.rows()),
              Fingerprint.of(RecordCodec.toBytes(mixing))),
          () -> {
            Forward forward = PreparedHead.readForward(file);
            choice.check(forward.gain(), file.name());
            return VoxelFields.of(lattice, forward, choice.rows(), mixing, components);
          },
          fields -> 4L * components * lattice.size() * choice.rows().length);
    }
  }

  @Override
  public ComparedFiles locate(Cohort cohort, Cohort.Member member) {
    return ComparedFiles.of(cohort, member, bads);
  }

  @Override
  public Recipe recipe(ComparedFiles files) {
    Recipe recipe =
        Recipe.of("contrast", Entry.class)
            .with("the channels, epochs or band", reading)
            .with("the filters, smoothing or threshold", pairs);
    if (pairs.filters() == PairSettings.Filters.COMMON) {
      recipe = recipe.raised(PairContrast.SIGNED_SINCE);
    }
    if (!files.recordings().isEmpty()) {
      recipe = recipe.raised(Account.SINCE).raised(Overlaps.SINCE).raised(Disturbance.SINCE);
    }
    recipe = recipe.with("the bad channels", files.active().bads());
    return files.control().cleaning().addTo(files.active().cleaning().addTo(recipe));
  }

  @Override
  public Map<String, Location> files(ComparedFiles files) {
    return files.inputs();
  }

  @Override
  public void inspect(ComparedFiles files, boolean stored) {
    if (!stored) {
      try (ComparedConditions conditions = open(files)) {
        conditions.inspect();
      }
    }
  }

  @Override
  public List<Location> recordings(ComparedFiles files) {
    return files.recordings();
  }

  @Override
  public boolean exceedsATask(ComparedFiles files) {
    return Voxels.of(files.forward()).lattice().size() > taskVoxels;
  }

  @Override
  public ClusterSummary summarise(Entry entry) {
    return ClusterSummary.of(entry.finding);
  }

  /** The account of a subject, for an executor to make. */
  Accounts.Screen account(ComparedFiles files) {
    return () -> {
      try (ComparedConditions conditions = open(files)) {
        return conditions.accounts();
      }
    };
  }

  private ComparedConditions open(ComparedFiles files) {
    return new ComparedConditions(files, Voxels.of(files.forward()).layout(), reading);
  }

  @Override
  public Entry compute(ComparedFiles files, StepContext context) {
    Tiles tiles = context.engine().<Tiles>map(SparkTiles::new).orElseGet(LocalTiles::new);
    Voxels grid = Voxels.of(files.forward());
    SensorContrast data;
    try (ComparedConditions conditions = open(files)) {
      data = conditions.read();
    }
    VoxelFields fields = grid.fields(files.forward(), data.choice(), data.mixing());
    PairContrast contrast = new PairContrast(fields, data.active(), data.control(), pairs, tiles);
    VoxelPairs strongest = contrast.strongest(pairs.fwhm(), pairs.top());
    List<String> warnings = new ArrayList<>(data.warnings());
    double[] active = data.active().products().real().data();
    if (Arrays.equals(active, data.control().products().real().data())) {
      warnings.add(
          "Its two conditions are the same data. For one recording, give --active-events and"
              + " --control-events.");
    }
    Optional<Transform> toScanner = grid.layout().spaces().get(0).mriToScanner();
    SubjectClusters found =
        new SubjectClusters(
            grid.lattice(),
            SubjectClusters.Affine.of(grid.layout().mriToHead()),
            SubjectClusters.Affine.of(toScanner.orElse(Transform.identity(Frame.MRI, Frame.MRI))),
            contrast.fwhm(),
            contrast.signed(new PairClustering(grid.lattice()).clusters(strongest)),
            data.choice().rows().length,
            data.uses(),
            warnings);
    Optional<EpochPermutations> test =
        data.epochs().map(all -> new EpochPermutations(fields, all, data.uses().get(0).epochs()));
    return new Entry(found, test.stream().toList());
  }
}
