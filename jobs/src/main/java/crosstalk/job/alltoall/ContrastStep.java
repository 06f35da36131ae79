package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.ContrastFiles;
import crosstalk.cohort.ContrastInputs;
import crosstalk.cohort.ContrastReading;
import crosstalk.engine.Engine;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.pairs.Contrast;
import crosstalk.pairs.OwnTiles;
import crosstalk.pairs.PairClustering;
import crosstalk.pairs.PairSettings;
import crosstalk.pairs.Relabelling;
import crosstalk.pairs.Tiles;
import crosstalk.pairs.VoxelFields;
import crosstalk.pairs.VoxelPairs;
import crosstalk.run.SubjectStep;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * One subject, from its files to its clusters.
 *
 * @param taskVoxels the largest grid that one task takes whole
 */
record ContrastStep(
    UUID run, ContrastReading reading, PairSettings pairs, List<String> bads, int taskVoxels)
    implements SubjectStep<ContrastFiles, ContrastStep.Entry, Finding> {
  /** What the store keeps: also what a permutation needs, if there are epochs. */
  record Entry(Finding finding, List<Relabelling> test) {}

  @Override
  public ContrastFiles locate(Cohort cohort, Cohort.Member member) {
    return ContrastFiles.of(cohort, member, bads);
  }

  @Override
  public Recipe settings() {
    return Recipe.of("contrast-1")
        .withContent("the channels, epochs or band", reading)
        .withContent("the filters, smoothing or threshold", pairs);
  }

  @Override
  public Recipe settings(ContrastFiles files) {
    return settings().with("the bad channels", files.bads());
  }

  @Override
  public Map<String, Location> files(ContrastFiles files) {
    return files.inputs();
  }

  @Override
  public void inspect(ContrastFiles files, boolean stored) {
    if (!stored) {
      new ContrastInputs(files, LastGrid.of(run, files.forward()).layout(), reading).close();
    }
  }

  @Override
  public boolean exceedsATask(ContrastFiles files) {
    return LastGrid.of(run, files.forward()).lattice().size() > taskVoxels;
  }

  @Override
  public Entry compute(ContrastFiles files) {
    return compute(files, new OwnTiles());
  }

  @Override
  public Entry computeAcross(Engine engine, ContrastFiles files) {
    return compute(files, new SparkTiles(engine));
  }

  @Override
  public Finding summarise(Entry entry) {
    return entry.finding;
  }

  @Override
  public Class<Entry> entryType() {
    return Entry.class;
  }

  @Override
  public Class<Finding> summaryType() {
    return Finding.class;
  }

  private Entry compute(ContrastFiles files, Tiles tiles) {
    LastGrid grid = LastGrid.of(run, files.forward());
    ContrastInputs.Data data;
    try (ContrastInputs inputs = new ContrastInputs(files, grid.layout(), reading)) {
      data = inputs.read();
    }
    VoxelFields fields = grid.fields(data.choice(), data.mixing());
    Contrast contrast = new Contrast(fields, data.active(), data.control(), pairs, tiles);
    VoxelPairs strongest = contrast.strongest(pairs.fwhm(), pairs.top());
    List<String> warnings = new ArrayList<>(data.warnings());
    boolean same =
        Arrays.equals(
            data.active().products().real().data(), data.control().products().real().data());
    if (same) {
      warnings.add(
          "Its two conditions are the same data. For one recording, give --active-events and"
              + " --control-events.");
    }
    return new Entry(
        new Finding(
            grid.lattice(),
            Finding.Affine.of(grid.layout().mriToHead()),
            Finding.Affine.of(
                grid.layout()
                    .spaces()
                    .get(0)
                    .mriToScanner()
                    .orElse(Transform.identity(Frame.MRI, Frame.MRI))),
            contrast.fwhm(),
            new PairClustering(grid.lattice()).clusters(strongest),
            data.choice().rows().length,
            data.uses(),
            warnings),
        data
            .epochs()
            .map(epochs -> new Relabelling(fields, epochs, data.uses().get(0).epochs()))
            .stream()
            .toList());
  }
}
