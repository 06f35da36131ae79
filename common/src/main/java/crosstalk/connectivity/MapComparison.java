package crosstalk.connectivity;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Finite;
import crosstalk.statistics.MatrixMean;
import crosstalk.statistics.PairedT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * One parcel's maps by each measure and extraction, compared over subjects as in Brkić and others.
 * Maps are numbered measure by measure, and within each, extraction by extraction.
 */
public final class MapComparison {
  private final List<Contrast> contrasts;
  private final List<PairedT> tests;
  private final List<Comoments> moments = new ArrayList<>();
  private final MatrixMean means = new MatrixMean();

  /**
   * The first map less the second, both of one measure.
   *
   * @param scaled whether each subject's map is first divided by its maximum
   */
  public record Contrast(int first, int second, boolean scaled) {}

  public MapComparison(int measures, int extractions, int vertices) {
    contrasts = contrasts(measures, extractions);
    tests = contrasts.stream().map(contrast -> new PairedT(vertices)).toList();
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
    means.add(Matrix.ofColumns(maps[0].length, List.of(maps)));
  }

  /** Each subject's moments, over the vertices at which all its maps have a value. */
  public List<Comoments> moments() {
    return moments;
  }

  /** A map of paired t for each contrast. */
  public List<double[]> tMaps() {
    return tests.stream().map(PairedT::map).toList();
  }

  /** A column for each map. */
  public Matrix meanMaps() {
    return means.mean();
  }

  /** The maps' correlations, as the mean over the subjects who have them. */
  public static Matrix meanCorrelation(List<Comoments> subjects) {
    int size = subjects.get(0).size();
    return Matrix.of(
        size,
        size,
        (i, j) -> Finite.mean(subjects.stream().mapToDouble(own -> own.correlation(i, j))));
  }

  private static double[] overMaximum(double[] map) {
    double highest = Math.max(0, StatUtils.max(map));
    return Arrays.stream(map).map(value -> value / highest).toArray();
  }
}
