package crosstalk.measure;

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
  public Tally start(Pairing pairing) {
    return new EpochMean(
        pairing, (seeds, targets) -> (i, j) -> index(seeds.analytic(), i, targets.analytic(), j));
  }

  private double index(Complex x, int i, Complex y, int j) {
    double sum = 0;
    double sizes = 0;
    int leads = 0;
    for (int t = 0; t < x.rows(); t++) {
      double lag =
          x.imaginary().get(t, i) * y.real().get(t, j)
              - x.real().get(t, i) * y.imaginary().get(t, j);
      sum += lag;
      sizes += Math.abs(lag);
      leads += (lag > 0 ? 1 : 0) - (lag < 0 ? 1 : 0);
    }
    return this == PLI
        ? Math.abs(leads) / (double) x.rows()
        : sizes > 0 ? Math.abs(sum) / sizes : 0;
  }
}
