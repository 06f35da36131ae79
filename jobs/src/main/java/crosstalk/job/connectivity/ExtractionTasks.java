package crosstalk.job.connectivity;

import crosstalk.anatomy.GaussianSmoother;
import crosstalk.anatomy.Grid;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.MapComparison;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.run.engine.Encoded;
import crosstalk.run.engine.Engine;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Percentile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares the subjects' seed maps on executors. A task takes a few parcels in one band, and reads
 * one subject at a time, so that the cohort's size does not set the memory.
 *
 * @param folder the folder of the results, which holds the seed maps
 * @param subjects the prefixes of the subjects' files, in the order in which to add them
 * @param parcels the seeds' names as they stand in file names
 */
record ExtractionTasks(
    Location folder,
    Analysis analysis,
    List<String> subjects,
    List<String> parcels,
    Encoded<Cortex> surface)
    implements Serializable {
  /** Parcels times subjects in one task: enough to repay unpacking the cortex. */
  private static final int MAPS_A_TASK = 128;

  private static final int MOST_PARCELS = 8;

  record Cortex(Grid grid, GaussianSmoother smoother) {}

  /**
   * One parcel in one band.
   *
   * @param subjects each one's moments of its maps
   * @param ranges the lowest, median and highest t of each contrast, a column each
   */
  record Compared(List<Comoments> subjects, Matrix ranges) {}

  private record Block(List<Compared> parcels) {}

  List<ComparedBand> run(Engine engine) {
    int blocks = blocks().size();
    List<Integer> tasks = IntStream.range(0, analysis.bands().size() * blocks).boxed().toList();
    List<Block> done = engine.map("Comparing extractions", tasks, this::compare);
    List<ComparedBand> bands = new ArrayList<>();
    for (Span band : Span.cut(done.size(), blocks)) {
      List<Compared> all = new ArrayList<>();
      band.of(done).forEach(block -> all.addAll(block.parcels));
      bands.add(ComparedBand.of(analysis.bands().get(bands.size()).name(), analysis, all));
    }
    return bands;
  }

  SeedMapFiles tMaps(String band, int parcel) {
    return new SeedMapFiles(folder, "extractions/t-maps/" + band + "_" + parcels.get(parcel));
  }

  SeedMapFiles meanMaps(String band, int parcel) {
    return new SeedMapFiles(folder, "extractions/maps/" + band + "_" + parcels.get(parcel));
  }

  private List<Span> blocks() {
    return Span.cutEvenly(
        parcels.size(), Math.max(1, Math.min(MOST_PARCELS, MAPS_A_TASK / subjects.size())));
  }

  private Block compare(int task) {
    Cortex cortex = surface.decode();
    String band = analysis.bands().get(task / blocks().size()).name();
    Span block = blocks().get(task % blocks().size());
    int size = cortex.grid.size();
    List<MapComparison> comparisons = new ArrayList<>();
    for (int i = 0; i < block.length(); i++) {
      comparisons.add(
          new MapComparison(analysis.measures().size(), analysis.extractions().size(), size));
    }
    for (String subject : subjects) {
      List<List<float[]>> maps = new ArrayList<>();
      for (String measure : analysis.measures()) {
        for (Extraction extraction : analysis.extractions()) {
          String stem = subject + "_" + AtlasNetwork.at(band, extraction, measure).stem();
          maps.add(new SeedMapFiles(folder, "seeds/" + stem).read(block, size));
        }
      }
      for (int i = 0; i < block.length(); i++) {
        int seed = i;
        Stream<double[]> smoothed = maps.stream().map(own -> cortex.smoother.apply(own.get(seed)));
        comparisons.get(seed).add(smoothed.toArray(double[][]::new));
      }
    }
    List<Compared> compared = new ArrayList<>();
    for (MapComparison comparison : comparisons) {
      int parcel = block.from() + compared.size();
      List<double[]> t = comparison.tMaps();
      meanMaps(band, parcel).write(comparison.meanMaps(), cortex.grid);
      tMaps(band, parcel).write(Matrix.ofColumns(size, t), cortex.grid);
      List<double[]> ranges = t.stream().map(ExtractionTasks::range).toList();
      compared.add(new Compared(comparison.moments(), Matrix.ofColumns(3, ranges)));
    }
    return new Block(compared);
  }

  private static double[] range(double[] t) {
    return new double[] {Percentile.of(t, 0), Percentile.median(t), Percentile.of(t, 100)};
  }
}
