package crosstalk.parcellation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What region growing needs of the all-vertices matrix of group CTFs, gathered row by row so that
 * the matrix is never held.
 *
 * @param reaches one per vertex entered, in order; a list that grows
 */
public record VertexSurvey(WinnerTakeAll contest, List<Reach> reaches) {
  /**
   * What is kept of one vertex's CTF.
   *
   * @param own its value at the vertex itself
   * @param region as bits, the vertices of its hemisphere where it is at least half its peak
   */
  public record Reach(float own, long[] region) {}

  public static VertexSurvey empty(int gridSize) {
    return new VertexSurvey(WinnerTakeAll.empty(gridSize), new ArrayList<>());
  }

  /** Vertices come in ascending order. */
  public void enter(int vertex, float[] ctf, double halfMaximum) {
    float peak = WinnerTakeAll.peak(ctf);
    contest.enter(vertex, ctf, peak);
    int half = ctf.length / 2;
    int offset = vertex < half ? 0 : half;
    double least = halfMaximum * peak;
    BitSet region = new BitSet(half);
    for (int i = 0; i < half; i++) {
      if (ctf[offset + i] >= least) {
        region.set(i);
      }
    }
    reaches.add(new Reach(ctf[vertex], region.toLongArray()));
  }

  /** Adds the survey of the next vertices. */
  public void join(VertexSurvey later) {
    contest.join(later.contest);
    reaches.addAll(later.reaches);
  }
}
