package crosstalk.parcellation;

import java.util.Arrays;
import java.util.List;

/**
 * For each grid vertex, the two highest values among the maps entered so far, with the sums that
 * give their z-scores. The maps themselves are not kept. The results for separate sets of maps can
 * be joined.
 */
public record WinnerTakeAll(
    double[] sums,
    double[] squares,
    float[] best,
    float[] second,
    int[] leaders,
    int[] runnersUp,
    float[] leaderPeaks) {
  public static WinnerTakeAll empty(int size) {
    WinnerTakeAll contest =
        new WinnerTakeAll(
            new double[size],
            new double[size],
            new float[size],
            new float[size],
            new int[size],
            new int[size],
            new float[size]);
    Arrays.fill(contest.best, -1);
    Arrays.fill(contest.second, -1);
    return contest;
  }

  static VertexWinners among(List<ParcelMap> maps, Rules rules) {
    WinnerTakeAll contest = empty(maps.get(0).rvCtf().length);
    for (int i = 0; i < maps.size(); i++) {
      contest.enter(i, maps.get(i).rvCtf(), peak(maps.get(i).rvCtf()));
    }
    return new VertexWinners(contest, maps.size(), rules);
  }

  static float peak(float[] map) {
    float peak = 0;
    for (float value : map) {
      if (value > peak) {
        peak = value;
      }
    }
    return peak;
  }

  void enter(int mapIndex, float[] map, float peak) {
    for (int vertex = 0; vertex < map.length; vertex++) {
      double value = map[vertex];
      sums[vertex] += value;
      squares[vertex] += value * value;
      if (map[vertex] >= second[vertex]) {
        rank(vertex, mapIndex, map[vertex], peak);
      }
    }
  }

  /** Adds the result for maps with higher numbers. */
  void join(WinnerTakeAll later) {
    for (int vertex = 0; vertex < sums.length; vertex++) {
      sums[vertex] += later.sums[vertex];
      squares[vertex] += later.squares[vertex];
      // A runner-up's peak is never used, as its own leader is ranked next and passes it.
      rank(vertex, later.runnersUp[vertex], later.second[vertex], Float.NaN);
      rank(vertex, later.leaders[vertex], later.best[vertex], later.leaderPeaks[vertex]);
    }
  }

  private void rank(int vertex, int mapIndex, float value, float peak) {
    if (value >= best[vertex]) {
      second[vertex] = best[vertex];
      runnersUp[vertex] = leaders[vertex];
      best[vertex] = value;
      leaders[vertex] = mapIndex;
      leaderPeaks[vertex] = peak;
    } else if (value >= second[vertex]) {
      second[vertex] = value;
      runnersUp[vertex] = mapIndex;
    }
  }
}
