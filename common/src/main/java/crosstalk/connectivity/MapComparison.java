package crosstalk.connectivity;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.PairedT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One parcel's maps by each measure and extraction, compared over subjects as in Brkić and others.
 * Maps are numbered measure by measure, and within each, extraction by extraction.
 */
public final class MapComparison {
  private final List<Contrast> contrasts;
  private final List<PairedT> tests;
  private final List<Comoments> moments = new ArrayList<>();
  private final double[][] sums;
  private final int[][] counts;

  /**
   * The first map less the second, both of one measure.
   *
   * @param scaled whether each subject's map is first divided by its maximum
   */
  public record Contrast(int first, int second, boolean scaled) {}

  public MapComparison(int measures, int extractions, int vertices) {
    contrasts = contrasts(measures, extractions);
    tests = contrasts.stream().map(contrast -> new PairedT(vertices)).toList();
    sums = new double[measures * extractions][vertices];
    counts = new int[measures * extractions][vertices];
  }

  /** Every pair of extractions within each measure: all raw, and then all scaled. */
  public static List<Contrast> contrasts(int measures, int extractions) {
    List<Contrast> all = new ArrayList<>();
    for (boolean scaled : List.of(false, true)) {
      for (int first = 0; first < measures * extractions; first++) {
        for (int second = first + 1; second / extractions == first / extractions; second++) {
          all.add(new Contrast(first, second, scaled));
        }
      }
    }
    return all;
  }

  /** Adds a subject's maps. */
  public void add(double[][] maps) {
    moments.add(Comoments.of(maps));
    List<double[]> scaled = Arrays.stream(maps).map(MapComparison::overMaximum).toList();
    for (int i = 0; i < contrasts.size(); i++) {
      List<double[]> taken = contrasts.get(i).scaled ? scaled : List.of(maps);
      tests.get(i).add(taken.get(contrasts.get(i).first), taken.get(contrasts.get(i).second));
    }
    for (int map = 0; map < maps.length; map++) {
      for (int vertex = 0; vertex < maps[map].length; vertex++) {
        if (!Double.isNaN(maps[map][vertex])) {
          sums[map][vertex] += maps[map][vertex];
          counts[map][vertex]++;
        }
      }
    }
  }

  /** Each subject's moments, over the vertices at which all its maps have a value. */
  public List<Comoments> moments() {
    return moments;
  }

  /** A map of paired t for each contrast. */
  public List<double[]> tMaps() {
    return tests.stream().map(PairedT::map).toList();
  }

  public List<double[]> meanMaps() {
    return IntStream.range(0, sums.length)
        .mapToObj(
            map ->
                IntStream.range(0, sums[map].length)
                    .mapToDouble(vertex -> sums[map][vertex] / counts[map][vertex])
                    .toArray())
        .toList();
  }

  /** The maps' correlations, as the mean over the subjects who have them. */
  public static Matrix meanCorrelation(List<Comoments> subjects) {
    int size = subjects.get(0).size();
    return Matrix.of(
        size,
        size,
        (i, j) ->
            subjects.stream()
                .mapToDouble(subject -> subject.correlation(i, j))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
  }

  private static double[] overMaximum(double[] map) {
    double highest = 0;
    for (double value : map) {
      highest = value > highest ? value : highest;
    }
    double[] scaled = new double[map.length];
    for (int i = 0; i < map.length; i++) {
      scaled[i] = map[i] / highest;
    }
    return scaled;
  }
}
