package crosstalk.connectivity.measure;

import crosstalk.signal.Complex;

/** How steadily one signal leads the other within an epoch, by the sign of Im(x conj(y)). */
enum PhaseLag implements Measure {
  /** Every sample counts alike (Stam, Nolte and Daffertshofer). */
  PLI,

  /** Samples count by |Im| (Vinck and others). */
  WPLI;

  @Override
  public double underLeakage(double correlation) {
    return 0;
  }

  @Override
  public boolean isBiasedByAmount() {
    return false;
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new EpochMean(
        pairing, (seeds, targets) -> (i, j) -> index(seeds.analytic(), i, targets.analytic(), j));
  }

  private double index(Complex x, int i, Complex y, int j) {
    int samples = x.rows();
    double[] xReal = x.real().data();
    double[] xImaginary = x.imaginary().data();
    double[] yReal = y.real().data();
    double[] yImaginary = y.imaginary().data();
    double sum = 0;
    double sizes = 0;
    long leads = 0;
    for (int t = 0; t < samples; t++) {
      int a = i * samples + t;
      int b = j * samples + t;
      double lag = xImaginary[a] * yReal[b] - xReal[a] * yImaginary[b];
      if (this == WPLI) {
        sum += lag;
        sizes += Math.abs(lag);
      } else if (Math.abs(lag) > 0) {
        // The sign from its bit, as a branch on it is often mispredicted.
        leads += (Double.doubleToRawLongBits(lag) >> 63) | 1;
      }
    }
    return this == PLI ? Math.abs(leads) / (double) samples : sizes > 0 ? Math.abs(sum) / sizes : 0;
  }
}
