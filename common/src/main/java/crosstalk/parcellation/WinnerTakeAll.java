package crosstalk.parcellation;

import java.util.Arrays;
import java.util.List;

/**
 * The standing at each grid vertex among the maps entered so far: enough to give the two highest
 * z-scores without keeping the maps. Contests of separate entrants can be joined.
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

  static VertexWinners hold(List<ParcelMap> maps, Rules rules) {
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

  void enter(int entrant, float[] map, float peak) {
    for (int vertex = 0; vertex < map.length; vertex++) {
      double value = map[vertex];
      sums[vertex] += value;
      squares[vertex] += value * value;
      if (map[vertex] >= second[vertex]) {
        rank(vertex, entrant, map[vertex], peak);
      }
    }
  }

  /** Takes in a contest of later entrants. */
  void join(WinnerTakeAll later) {
    for (int vertex = 0; vertex < sums.length; vertex++) {
      sums[vertex] += later.sums[vertex];
      squares[vertex] += later.squares[vertex];
      rank(
          vertex,
          later.runnersUp[vertex],
          later.second[vertex],
          Float.NaN); // its own leader passes it next
      rank(vertex, later.leaders[vertex], later.best[vertex], later.leaderPeaks[vertex]);
    }
  }

  private void rank(int vertex, int entrant, float value, float peak) {
    if (value >= best[vertex]) {
      second[vertex] = best[vertex];
      runnersUp[vertex] = leaders[vertex];
      best[vertex] = value;
      leaders[vertex] = entrant;
      leaderPeaks[vertex] = peak;
    } else if (value >= second[vertex]) {
      second[vertex] = value;
      runnersUp[vertex] = entrant;
    }
  }
}
