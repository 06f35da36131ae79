package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The residuals whose signs are flipped. A plain fit of the nuisance regressors takes up part of a
 * noisy group's chance deviation, so flips of its residuals reach the observed effect too seldom.
 * Here a group that varies more than the pool has less weight in that fit. Its variance is averaged
 * over the outcomes, since those that seem significant are the ones where it is too small by
 * chance.
 */
final class NullResiduals {
  /**
   * A group's weight falls with this power of its variance. With one, which is the precision, 8
   * people who scatter twice as widely as 28 still had a false finding in 9% of simulated runs.
   */
  private static final double STEEPNESS = 3;

  private NullResiduals() {}

  static Matrix of(StratumFit fit) {
    List<int[]> groups = fit.varianceGroups();
    Matrix plain = fit.residuals();
    if (groups.size() == 1) {
      return plain;
    }
    Basis basis = fit.basis();
    Matrix left = basis.residuals(plain, basis.vectors().columns());
    double[] spreads = new double[plain.rows()];
    for (int[] rows : groups) {
      double ratio = varianceRatio(basis, left, rows);
      Arrays.stream(rows).forEach(i -> spreads[i] = ratio > 1 ? Math.pow(ratio, STEEPNESS / 2) : 1);
    }
    return Basis.of(basis.vectors().scaleRows(i -> 1 / spreads[i]))
        .residuals(plain.scaleRows(i -> 1 / spreads[i]), fit.firstTested())
        .scaleRows(i -> spreads[i]);
  }

  /** Of some people's variance to the pooled one; NaN if they have none. */
  private static double varianceRatio(Basis basis, Matrix left, int[] rows) {
    Matrix own = left.pickRows(rows);
    double freedom = Arrays.stream(rows).mapToDouble(i -> 1 - basis.leverage(i, 0)).sum();
    double share =
        Finite.mean(
            IntStream.range(0, left.columns())
                .mapToDouble(j -> own.dot(j, own, j) / left.dot(j, left, j)));
    return freedom > 1e-6 ? share * basis.freedom() / freedom : Double.NaN;
  }
}
