package crosstalk.rhythms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * The least-squares problem of one spectrum. Its parameters are the offset, the exponent, and then
 * each peak's centre, height and standard deviation. All are fitted together, by Levenberg and
 * Marquardt's method, so that the skirts of a peak do not tilt the background.
 */
final class PeakModel {
  /** The largest standard deviation of a peak, in hertz. */
  private static final double WIDEST = 4;

  /**
   * A peak lies so many standard deviations within the range. One that ran over an end could not be
   * told from the background.
   */
  private static final double MARGIN = 2.5;

  /** The residual that each hertz or decade beyond a limit counts as. */
  private static final double STIFFNESS = 3;

  private static final double TOLERANCE = 1e-3;
  private static final int MOST_STEPS = 40;

  private final double[] hertz;
  private final double[] logHertz;
  private final double[] logPower;
  private final double narrowest;

  /** The sum of squares at some parameters, with the normal equations JᵀJ and Jᵀr there. */
  static final class State {
    final double[] parameters;
    final double[] residuals;
    double squares;
    private final double[][] curvature;
    private final double[] gradient;

    private State(double[] parameters, int frequencies) {
      this.parameters = parameters;
      residuals = new double[frequencies];
      curvature = new double[parameters.length][parameters.length];
      gradient = new double[parameters.length];
    }

    /** Adds an equation with these derivatives by the first so many of these parameters. */
    private void add(double residual, int[] by, double[] derivatives, int count) {
      squares += residual * residual;
      for (int a = 0; a < count; a++) {
        gradient[by[a]] += derivatives[a] * residual;
        double[] row = curvature[by[a]];
        for (int b = 0; b <= a; b++) {
          row[by[b]] += derivatives[a] * derivatives[b];
        }
      }
    }

    /** Holds a weighted sum of a peak's centre, height and deviation at or below a limit. */
    private void limit(int peak, double most, double... weights) {
      double excess = -most;
      for (int k = 0; k < 3; k++) {
        excess += weights[k] * parameters[peak + k];
        weights[k] *= STIFFNESS;
      }
      if (excess > 0) {
        add(-STIFFNESS * excess, new int[] {peak, peak + 1, peak + 2}, weights, 3);
      }
    }

    private double[] step(double damping) {
      int size = parameters.length;
      double[][] damped = new double[size][size];
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < a; b++) {
          damped[a][b] = curvature[a][b];
          damped[b][a] = curvature[a][b];
        }
        damped[a][a] = curvature[a][a] + damping * (curvature[a][a] + 0.01);
      }
      return new CholeskyDecomposition(new Array2DRowRealMatrix(damped, false), 1, 0)
          .getSolver()
          .solve(new ArrayRealVector(gradient, false))
          .add(new ArrayRealVector(parameters, false))
          .toArray();
    }
  }

  PeakModel(double[] hertz, double[] logPower) {
    this.hertz = hertz;
    this.logPower = logPower;
    logHertz = Arrays.stream(hertz).map(Math::log10).toArray();
    narrowest =
        IntStream.range(1, hertz.length)
            .mapToDouble(i -> hertz[i] - hertz[i - 1])
            .min()
            .orElseThrow();
  }

  double[] hertz() {
    return hertz;
  }

  /** The least standard deviation of a peak: the distance between frequencies. */
  double narrowest() {
    return narrowest;
  }

  /** The largest standard deviation of a peak with this centre. */
  double widest(double centre) {
    return Math.min(WIDEST, Math.min(centre - hertz[0], last() - centre) / MARGIN);
  }

  /** The best straight line. */
  State background() {
    return at(at(new double[] {logPower[0], 0}).step(0));
  }

  /** The nearest minimum. */
  State refined(double[] start) {
    State state = at(start);
    double damping = 0.01;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      State next = at(state.step(damping));
      if (next.squares <= state.squares) {
        if (damping < 0.1 && next.squares >= (1 - TOLERANCE) * state.squares) {
          return next;
        }
        state = next;
        damping = Math.max(1e-5, damping / 4);
      } else {
        damping *= 8;
      }
    }
    return state;
  }

  static SpectrumFit described(State state) {
    double[] found = state.parameters;
    List<Peak> peaks = new ArrayList<>();
    for (int peak = 2; peak < found.length; peak += 3) {
      peaks.add(new Peak(found[peak], found[peak + 1], 2 * found[peak + 2]));
    }
    peaks.sort(Comparator.comparingDouble(Peak::frequency));
    double error = Arrays.stream(state.residuals).map(Math::abs).average().orElseThrow();
    return new SpectrumFit(found[0], found[1], List.copyOf(peaks), error);
  }

  private State at(double[] parameters) {
    State state = new State(parameters, hertz.length);
    int[] by = new int[parameters.length];
    double[] derivatives = new double[parameters.length];
    by[1] = 1;
    derivatives[0] = 1;
    for (int i = 0; i < hertz.length; i++) {
      double residual = logPower[i] - parameters[0] + parameters[1] * logHertz[i];
      derivatives[1] = -logHertz[i];
      int count = 2;
      for (int peak = 2; peak < parameters.length; peak += 3) {
        double distance = (hertz[i] - parameters[peak]) / parameters[peak + 2];
        if (Math.abs(distance) <= Peak.REACH) {
          double shape = Math.exp(-distance * distance / 2);
          residual -= parameters[peak + 1] * shape;
          derivatives[count] = parameters[peak + 1] * shape * distance / parameters[peak + 2];
          derivatives[count + 1] = shape;
          derivatives[count + 2] = derivatives[count] * distance;
          for (int k = 0; k < 3; k++) {
            by[count++] = peak + k;
          }
        }
      }
      state.residuals[i] = residual;
      state.add(residual, by, derivatives, count);
    }
    for (int peak = 2; peak < parameters.length; peak += 3) {
      state.limit(peak, 0, 0, -1, 0);
      state.limit(peak, -narrowest, 0, 0, -1);
      state.limit(peak, WIDEST, 0, 0, 1);
      state.limit(peak, -hertz[0], -1, 0, MARGIN);
      state.limit(peak, last(), 1, 0, MARGIN);
    }
    return state;
  }

  private double last() {
    return hertz[hertz.length - 1];
  }
}
