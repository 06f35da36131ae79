package crosstalk.recording.cleaning;

import crosstalk.linalg.LeastSquares;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How well the channels of one type predict each other. Neighbours are those whose signals are
 * alike, so no positions are needed; where there are positions, they must also lie near.
 *
 * @param rows of the covariance, which may serve as neighbours
 */
record Neighbours(Matrix covariance, int[] rows, List<Channel> sensors) {
  /** The sensors that count as near, as a multiple of the number of predictors. */
  private static final int NEAR = 2;

  /** The rows that correlate most with this one. */
  int[] mostAlike(int row, int count) {
    return best(
        others(row),
        j -> -Math.abs(covariance.get(row, j)) / Math.sqrt(covariance.get(j, j)),
        count);
  }

  /** The {@link #distance} to the row from which this one differs least. */
  double nearestDistance(int row) {
    return distance(row, best(others(row), j -> distance(row, j), 1)[0]);
  }

  /** The spread of the difference of two electrodes, which no reference changes. */
  double distance(int i, int j) {
    return Math.sqrt(
        Math.max(0, covariance.get(i, i) + covariance.get(j, j) - 2 * covariance.get(i, j)));
  }

  double usualDistance() {
    return Robust.median(rows, this::nearestDistance);
  }

  /**
   * Takes from each channel what its neighbours predict. They are a third of the channels at most:
   * after an average reference or ICA, all the others together predict even a broken one.
   */
  Matrix residualMaker(int most) {
    int count = Math.max(1, Math.min(most, rows.length / 3));
    Matrix maker = Matrix.zeros(covariance.rows(), covariance.rows());
    for (int row : rows) {
      int[] chosen = choose(row, near(row, NEAR * count), count);
      maker.set(row, row, 1);
      if (chosen.length > 0) {
        Matrix shared = covariance.pick(chosen, new int[] {row});
        double[] weights = LeastSquares.solve(covariance.pick(chosen, chosen), shared).data();
        for (int k = 0; k < chosen.length; k++) {
          maker.set(row, chosen[k], -weights[k]);
        }
      }
    }
    return maker;
  }

  /** One after another, the candidate that explains most of what is left of the row. */
  private int[] choose(int row, int[] candidates, int count) {
    double[] left = Arrays.stream(candidates).mapToDouble(j -> covariance.get(j, j)).toArray();
    double[] shared = Arrays.stream(candidates).mapToDouble(j -> covariance.get(row, j)).toArray();
    List<double[]> directions = new ArrayList<>();
    int[] chosen = new int[count];
    while (directions.size() < count) {
      int best = -1;
      double gain = 0;
      for (int k = 0; k < candidates.length; k++) {
        if (left[k] > 1e-6 * covariance.get(candidates[k], candidates[k])
            && shared[k] * shared[k] / left[k] > gain) {
          best = k;
          gain = shared[k] * shared[k] / left[k];
        }
      }
      if (best < 0) {
        break;
      }
      double norm = Math.sqrt(left[best]);
      double explained = shared[best] / norm;
      double[] direction = new double[candidates.length];
      for (int k = 0; k < candidates.length; k++) {
        double product = covariance.get(candidates[k], candidates[best]);
        for (double[] earlier : directions) {
          product -= earlier[k] * earlier[best];
        }
        direction[k] = product / norm;
        left[k] -= direction[k] * direction[k];
        shared[k] -= direction[k] * explained;
      }
      chosen[directions.size()] = candidates[best];
      directions.add(direction);
    }
    return Arrays.copyOf(chosen, directions.size());
  }

  private int[] near(int row, int count) {
    int[] others = others(row);
    return Arrays.stream(rows).allMatch(i -> sensors.get(i).isPlaced())
        ? best(others, j -> sensors.get(j).position().distance(sensors.get(row).position()), count)
        : others;
  }

  private int[] others(int row) {
    return Arrays.stream(rows).filter(j -> j != row).toArray();
  }

  /** The rows of least cost. */
  private static int[] best(int[] rows, IntToDoubleFunction cost, int count) {
    return Ranking.ascending(Arrays.stream(rows), cost).limit(count).toArray();
  }
}
