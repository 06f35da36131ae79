package crosstalk.simulation.regularisation.science;

import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.statistics.Ranking;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The size of an estimate at each source, and the figures by which Leone and others judge it.
 * Lengths are in metres.
 */
public record SourceImage(double[] sizes, Points positions) {
  /** Sources within this distance are neighbours in a cluster. */
  public static final double REACH = 0.008;

  private static final double ACTIVE = 0.8;
  private static final double CLUSTERED = 0.6;

  /**
   * The region localisation error: the mean distance from each point above 80% of the range to its
   * nearest true source, plus the mean distance from each true source that is nearest to no such
   * point to its nearest such point. NaN without a truth.
   */
  public double regionError(Points truth) {
    Points active = above(ACTIVE);
    if (truth.size() == 0 || active.size() == 0) {
      return Double.NaN;
    }
    int[] nearest = new KdTree(truth).nearest(active);
    DoubleSummaryStatistics strays = new DoubleSummaryStatistics();
    BitSet found = new BitSet();
    for (int i = 0; i < nearest.length; i++) {
      strays.accept(active.get(i).distance(truth.get(nearest[i])));
      found.set(nearest[i]);
    }
    DoubleSummaryStatistics misses = new DoubleSummaryStatistics();
    for (int s = found.nextClearBit(0); s < truth.size(); s = found.nextClearBit(s + 1)) {
      misses.accept(active.stream().mapToDouble(truth.get(s)::distance).min().orElseThrow());
    }
    return strays.getAverage() + misses.getAverage();
  }

  /** √(Σ d² F² / Σ F²), with d from the peak. */
  public double dispersion() {
    int peak = peak();
    double weighted = 0;
    double total = 0;
    for (int s = 0; s < sizes.length; s++) {
      weighted += squaredDistance(positions, s, peak) * sizes[s] * sizes[s];
      total += sizes[s] * sizes[s];
    }
    return Math.sqrt(weighted / total);
  }

  /** The overall amplitude, Σ F / max F. */
  public double amplitude() {
    return StatUtils.sum(sizes) / sizes[peak()];
  }

  /**
   * The DBSCAN clusters among the points above 60% of the range. With two points to a core, those
   * are the groups that neighbours connect; a point with no neighbour is noise.
   */
  public int clusters() {
    Points points = above(CLUSTERED);
    int[] order = IntStream.range(0, points.size()).toArray();
    int reached = 0;
    int clusters = 0;
    while (reached < order.length) {
      int first = reached++;
      for (int next = first; next < reached; next++) {
        for (int i = reached; i < order.length; i++) {
          int point = order[i];
          if (squaredDistance(points, order[next], point) <= REACH * REACH) {
            order[i] = order[reached];
            order[reached++] = point;
          }
        }
      }
      clusters += reached - first > 1 ? 1 : 0;
    }
    return clusters;
  }

  private int peak() {
    return Ranking.argMax(IntStream.range(0, sizes.length), s -> sizes[s]);
  }

  private Points above(double shareOfRange) {
    double least = StatUtils.min(sizes);
    double level = least + shareOfRange * (sizes[peak()] - least);
    return positions.pick(IntStream.range(0, sizes.length).filter(s -> sizes[s] > level).toArray());
  }

  private static double squaredDistance(Points points, int a, int b) {
    double x = points.coordinate(a, 0) - points.coordinate(b, 0);
    double y = points.coordinate(a, 1) - points.coordinate(b, 1);
    double z = points.coordinate(a, 2) - points.coordinate(b, 2);
    return x * x + y * y + z * z;
  }
}
