package crosstalk.job.connectivity;

import crosstalk.connectivity.MapComparison;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Drawing;
import crosstalk.report.Part;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.statistics.AverageLinkage;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The figures of {@code extractions.jte}: how the extractions' maps differ in one band.
 *
 * @param areas each seed's, in mm²
 */
record ExtractionSection(
    ChosenAtlas.Surface surface,
    CortexFigures figures,
    ExtractionTasks tasks,
    List<String> seeds,
    double[] areas,
    double fwhm,
    ComparedBand band) {
  /** The paper shows this one's t-maps. */
  private static final String EXAMPLE = "superiortemporal-lh";

  private static final int BINS = 40;
  private static final int BRANCH = 0x1f6f8b;

  List<String> measures() {
    return tasks.analysis().measures();
  }

  Part treeAndAreas(String tree, String areas) {
    return new Part.Figures(List.of(tree().figure(tree), againstArea().figure(areas)));
  }

  boolean hasTree() {
    return !ComparedBand.tree(band.cortex()).joins().isEmpty();
  }

  Part correlations() {
    int size = band.mapCount();
    Columns<Integer> table = Columns.upTo(size).text("Map", band::name);
    for (int j = 0; j < size; j++) {
      double[] r = band.cortex().column(j);
      table.cell(band.name(j), i -> Cell.of(r[i], 2).withSwatch(ColourScale.INK.colour(r[i])));
    }
    return table.listing();
  }

  private Drawing tree() {
    AverageLinkage tree = ComparedBand.tree(band.cortex());
    int[] order = tree.leaves(tree.root());
    double step = 290.0 / order.length;
    Drawing drawing = new Drawing(520, 340);
    if (tree.joins().isEmpty()) {
      return drawing;
    }
    double widest =
        Math.max(0.1, Math.ceil(10 * tree.joins().get(tree.joins().size() - 1).distance()) / 10);
    DoubleUnaryOperator across = distance -> 150 + 350 * distance / widest;
    double[] x = new double[tree.root() + 1];
    double[] y = new double[x.length];
    for (int place = 0; place < order.length; place++) {
      x[order[place]] = across.applyAsDouble(0);
      y[order[place]] = (place + 0.5) * step;
      drawing.text(band.name(order[place]), 143, y[order[place]], Math.min(13, step), "end", 0);
    }
    for (int tenths = 0; tenths <= Math.round(10 * widest); tenths += widest > 1 ? 2 : 1) {
      double at = across.applyAsDouble(tenths / 10.0);
      drawing.path(Words.format("M%.1f 0V294", at), 0xdde2e8, 1, 1, false);
      drawing.text(Words.number(tenths / 10.0), at, 306, 12, "middle", 0);
    }
    int cluster = order.length;
    for (AverageLinkage.Join join : tree.joins()) {
      x[cluster] = across.applyAsDouble(join.distance());
      y[cluster] = (y[join.first()] + y[join.second()]) / 2;
      String fork =
          Words.format(
              "M%.1f %.1fH%.1fV%.1fH%.1f",
              x[join.first()], y[join.first()], x[cluster], y[join.second()], x[join.second()]);
      drawing.path(fork, BRANCH, 2, 1, false);
      cluster++;
    }
    drawing.text("distance", 325, 327, 13, "middle", 0);
    return drawing;
  }

  private Chart againstArea() {
    Chart chart =
        new Chart(
            Axis.linear("parcel's area (mm²)").include(0),
            Axis.linear("mean distance between extractions").include(0));
    measures().forEach(measure -> chart.points(measure, areas, band.distances(measure)));
    return chart;
  }

  /** As in "plv: r = 0.31, p = 0.01". */
  String correlationsWithArea() {
    StringJoiner caption = new StringJoiner("; ");
    for (String measure : measures()) {
      Comoments moments = Comoments.of(areas, band.distances(measure));
      if (moments.count() > 2) {
        caption.add(
            Words.format(
                "%s: r = %.2f, p = %.2g",
                measure, moments.correlation(0, 1), moments.correlationP(0, 1)));
      }
    }
    return caption.toString();
  }

  List<Part> distances(String measure, String legend) {
    double[] distances = band.distances(measure);
    double highest = Finite.max(Arrays.stream(distances), 1);
    return List.of(
        figures.parcels(
            surface.atlas(), seeds, seed -> ColourScale.SEA.colour(distances[seed] / highest)),
        ColourScale.SEA.legend("0", Words.number(highest), legend));
  }

  private int example() {
    return Math.max(0, seeds.indexOf(EXAMPLE));
  }

  String exampleParcel() {
    return seeds.get(example());
  }

  String exampleMeasure() {
    return measures().get(measures().size() - 1);
  }

  int degreesOfFreedom() {
    return tasks.subjects().size() - 1;
  }

  Part meanMaps(String title) {
    List<Part> drawn = new ArrayList<>();
    for (int map = 0; map < band.mapCount(); map++) {
      if (band.measure(map).equals(exampleMeasure())) {
        float[] mean = read(tasks.meanMaps(band.band(), example()), map);
        double highest = known(mean).map(Math::abs).max().orElse(1);
        drawn.add(figures.map(mean, 0, highest));
        drawn.add(ColourScale.SEA.legend("0", Words.number(highest), band.name(map)));
      }
    }
    return new Part.Folded(title, drawn);
  }

  Part tMaps(boolean scaled, String title) {
    List<Part> drawn = new ArrayList<>();
    for (Map.Entry<String, float[]> map : exampleTMaps(scaled).entrySet()) {
      double most = usual(map.getValue());
      String low = Words.number(-most) + " or less";
      String high = Words.number(most) + " or more";
      drawn.add(figures.map(map.getValue(), -most, most));
      drawn.add(ColourScale.SEA.legend(low, high, "t of " + map.getKey()));
    }
    return new Part.Folded(title, drawn);
  }

  Part histograms(String raw, String scaled) {
    return new Part.Figures(List.of(histogram(false).figure(raw), histogram(true).figure(scaled)));
  }

  private Chart histogram(boolean scaled) {
    Chart chart =
        new Chart(
            Axis.linear("t").include(0), Axis.linear("share of vertices per unit of t").include(0));
    exampleTMaps(scaled).forEach((name, map) -> addHistogram(chart, name, map));
    return chart;
  }

  /** By their names, such as "mean − pca". */
  private Map<String, float[]> exampleTMaps(boolean scaled) {
    Map<String, float[]> maps = new LinkedHashMap<>();
    for (MapComparison.Contrast pair : band.pairs(exampleMeasure())) {
      int index =
          band.contrasts().indexOf(new MapComparison.Contrast(pair.first(), pair.second(), scaled));
      String name = band.extraction(pair.first()) + " − " + band.extraction(pair.second());
      maps.put(name, read(tasks.tMaps(band.band(), example()), index));
    }
    return maps;
  }

  private float[] read(SeedMapFiles files, int map) {
    return files.read(new Span(map, map + 1), surface.template().template().grid().size()).get(0);
  }

  private static DoubleStream known(float[] map) {
    return IntStream.range(0, map.length).mapToDouble(i -> map[i]).filter(Double::isFinite);
  }

  /** The size that 95% of a map's values stay under: with few subjects, some t are enormous. */
  private static double usual(float[] t) {
    double[] sizes = known(t).map(Math::abs).toArray();
    return sizes.length == 0 ? 1 : Percentile.of(sizes, 95);
  }

  private static void addHistogram(Chart chart, String name, float[] map) {
    double[] sorted = known(map).sorted().toArray();
    int tail = sorted.length / 100;
    if (sorted.length > 0 && sorted[sorted.length - 1 - tail] > sorted[tail]) {
      double width = (sorted[sorted.length - 1 - tail] - sorted[tail]) / BINS;
      double[] density = new double[BINS];
      for (int i = tail; i < sorted.length - tail; i++) {
        int bin = Math.min(BINS - 1, (int) ((sorted[i] - sorted[tail]) / width));
        density[bin] += 1 / (sorted.length * width);
      }
      chart.line(
          name,
          IntStream.range(0, BINS).mapToDouble(bin -> sorted[tail] + (bin + 0.5) * width).toArray(),
          density);
    }
  }
}
