package crosstalk.job.connectivity;

import crosstalk.anatomy.GaussianSmoother;
import crosstalk.anatomy.Grid;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.MapComparison;
import crosstalk.connectivity.NetworkKey;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.run.engine.Engine;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Percentile;
import crosstalk.workstore.RecordCodec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * Compares the subjects' seed maps on executors. A task takes a few parcels in one band, and reads
 * one subject at a time, so that the cohort's size does not set the memory.
 *
 * @param folder the folder of the results, which holds the seed maps
 * @param subjects the prefixes of the subjects' files, in the order in which to add them
 * @param parcels the seeds' names as they stand in file names
 * @param surface an encoded {@link Cortex}
 */
record ExtractionTasks(
    Location folder, Analysis analysis, List<String> subjects, List<String> parcels, byte[] surface)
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

  /** A band's maps, in {@link MapComparison}'s order. */
  static List<NetworkKey> maps(Analysis analysis, String band) {
    return analysis.measures().stream()
        .flatMap(
            measure ->
                analysis.extractions().stream()
                    .map(extraction -> new NetworkKey(band, extraction, measure)))
        .toList();
  }

  /** For each band, parcel by parcel. */
  List<List<Compared>> run(Engine engine) {
    int blocks = blocks().size();
    List<byte[]> done =
        engine.map(
            "Comparing extractions",
            IntStream.range(0, analysis.bands().size() * blocks).boxed().toList(),
            task -> RecordCodec.toBytes(compare(task)));
    return Span.cut(done.size(), blocks).stream()
        .map(
            band ->
                band.of(done).stream()
                    .flatMap(bytes -> RecordCodec.read(bytes, Block.class).parcels.stream())
                    .toList())
        .toList();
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
    Cortex cortex = RecordCodec.read(surface, Cortex.class);
    String band = analysis.bands().get(task / blocks().size()).name();
    Span block = blocks().get(task % blocks().size());
    List<MapComparison> comparisons =
        Stream.generate(
                () ->
                    new MapComparison(
                        analysis.measures().size(),
                        analysis.extractions().size(),
                        cortex.grid.size()))
            .limit(block.length())
            .toList();
    for (String subject : subjects) {
      List<List<float[]>> maps =
          maps(analysis, band).stream()
              .map(
                  key ->
                      new SeedMapFiles(folder, "seeds/" + subject + "_" + key.stem())
                          .read(block, cortex.grid.size()))
              .toList();
      IntStream.range(0, block.length())
          .forEach(
              i ->
                  comparisons
                      .get(i)
                      .add(
                          maps.stream()
                              .map(own -> cortex.smoother.apply(own.get(i)))
                              .toArray(double[][]::new)));
    }
    List<Compared> compared = new ArrayList<>();
    for (int i = 0; i < block.length(); i++) {
      List<double[]> t = comparisons.get(i).tMaps();
      meanMaps(band, block.from() + i).write(comparisons.get(i).meanMaps(), cortex.grid);
      tMaps(band, block.from() + i).write(t, cortex.grid);
      compared.add(
          new Compared(
              comparisons.get(i).moments(),
              new Matrix(
                  3, t.size(), t.stream().flatMapToDouble(ExtractionTasks::range).toArray())));
    }
    return new Block(compared);
  }

  private static DoubleStream range(double[] map) {
    double[] known = Arrays.stream(map).filter(Double::isFinite).toArray();
    return known.length == 0
        ? DoubleStream.of(Double.NaN, Double.NaN, Double.NaN)
        : DoubleStream.of(StatUtils.min(known), Percentile.median(known), StatUtils.max(known));
  }
}
