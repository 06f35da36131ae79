package crosstalk.resolution;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;

/**
 * Unsigned cross-talk maps on the grid, summed over some subjects. The rows are parcels or
 * vertices.
 *
 * @param byVertex for each grid vertex, each row's sum
 * @param subjects for each row, how many subjects had a source in it
 * @param sources for each row, how many sources they had there
 * @param lost for each row, how many their forward solutions dropped there
 */
public record CrossTalkTotals(float[][] byVertex, int[] subjects, long[] sources, long[] lost) {
  public static CrossTalkTotals empty(int rows, int gridSize) {
    return new CrossTalkTotals(
        new float[gridSize][rows], new int[rows], new long[rows], new long[rows]);
  }

  public int rows() {
    return subjects.length;
  }

  /** A copy of some rows. */
  public CrossTalkTotals slice(Span rows) {
    return new CrossTalkTotals(
        Arrays.stream(byVertex)
            .map(sums -> Arrays.copyOfRange(sums, rows.from(), rows.to()))
            .toArray(float[][]::new),
        Arrays.copyOfRange(subjects, rows.from(), rows.to()),
        Arrays.copyOfRange(sources, rows.from(), rows.to()),
        Arrays.copyOfRange(lost, rows.from(), rows.to()));
  }

  /** Adds the totals of other subjects, in place. */
  public void add(CrossTalkTotals other) {
    for (int vertex = 0; vertex < byVertex.length; vertex++) {
      for (int row = 0; row < rows(); row++) {
        byVertex[vertex][row] += other.byVertex[vertex][row];
      }
    }
    Arrays.setAll(subjects, row -> subjects[row] + other.subjects[row]);
    Arrays.setAll(sources, row -> sources[row] + other.sources[row]);
    Arrays.setAll(lost, row -> lost[row] + other.lost[row]);
  }

  /** Each row's mean over the subjects that have it, as a column; zeros where none has. */
  public Matrix means() {
    Matrix means = Matrix.zeros(byVertex.length, rows());
    for (Span vertices : Span.cut(byVertex.length, 64)) { // transposes tile by tile, in cache
      for (int row = 0; row < rows(); row++) {
        double share = 1.0 / Math.max(1, subjects[row]);
        for (int vertex = vertices.from(); vertex < vertices.to(); vertex++) {
          means.set(vertex, row, share * byVertex[vertex][row]);
        }
      }
    }
    return means;
  }
}
