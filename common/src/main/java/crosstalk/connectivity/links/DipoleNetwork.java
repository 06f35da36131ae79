package crosstalk.connectivity.links;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The dipoles that explain one plane: a pair, or a hub and its followers. */
record DipoleNetwork(List<Dipole> ends) {
  /** The χ² that a further end must explain. Noise alone gives the best of all places about 20. */
  private static final double LEAST_GAIN = 28;

  /** Two dipoles that are nearer, in metres, may well be one patch of folded cortex. */
  static final double NEAREST = 0.02;

  private static final int MOST_ENDS = 5;

  /**
   * A fitted end of a link: its approximate place, and its field as a column of about unit norm.
   */
  record Dipole(Vector3D place, Matrix field) {}

  int size() {
    return ends.size();
  }

  /** A column for each end. */
  Matrix fields() {
    return Matrix.sideBySide(ends.stream().map(Dipole::field).toList());
  }

  /** The distance to the nearest end. */
  double distance(Vector3D place) {
    return ends.stream().mapToDouble(end -> end.place().distance(place)).min().orElseThrow();
  }

  LaggedPlane plane(LaggedSpectrum spectrum, Matrix lagged) {
    return LaggedPlane.of(spectrum, lagged, fields());
  }

  /** Moves each end in turn to wherever it explains most beside the others. */
  DipoleNetwork refitted(LaggedSpectrum spectrum, EndFit fit, Matrix lagged, int rounds) {
    DipoleNetwork network = this;
    for (int step = 0; step < rounds * size(); step++) {
      DipoleNetwork others = network.without(0);
      DipoleNetwork next = others.with(fit.dipole(network.plane(spectrum, lagged), others));
      network = next.isDistinct(spectrum, 0.9) ? next : others.with(network.ends.get(0));
    }
    return network;
  }

  /**
   * With further ends, for as long as each explains more than noise and the head's errors could.
   */
  DipoleNetwork grown(LaggedSpectrum spectrum, EndFit fit, Matrix lagged) {
    if (size() >= Math.min(MOST_ENDS, spectrum.rank() / 4)) {
      return this;
    }
    LaggedPlane plane = plane(spectrum, lagged);
    DipoleNetwork larger = with(fit.dipole(plane, this));
    if (gain(fit, plane, larger) < LEAST_GAIN / 2) {
      return this;
    }
    DipoleNetwork settled = larger.refitted(spectrum, fit, lagged, 2);
    boolean better =
        settled.isDistinct(spectrum, PairScan.TOO_ALIKE)
            && settled.endsLieApart()
            && gain(fit, plane, settled) > LEAST_GAIN;
    return better ? settled.grown(spectrum, fit, lagged) : this;
  }

  DipoleNetwork without(int end) {
    return new DipoleNetwork(
        IntStream.range(0, size()).filter(other -> other != end).mapToObj(ends::get).toList());
  }

  /** For each end, the beamformer that is blind to the other ends. */
  Matrix filters() {
    Matrix fields = fields();
    return fields.times(SmallEigen.power(fields.columnGram(), -1, 1e-12));
  }

  /** The part of A that lies among the ends. */
  Matrix term(Matrix lagged) {
    Matrix fields = fields();
    Matrix filters = filters();
    return fields.times(filters.transposeTimes(lagged.times(filters))).timesTranspose(fields);
  }

  private DipoleNetwork with(Dipole end) {
    return new DipoleNetwork(Stream.concat(ends.stream(), Stream.of(end)).toList());
  }

  /**
   * The fall in χ² from a further end. If even the larger network fits badly, the head model is
   * worse than assumed, so the fall is divided by the reduced χ².
   */
  private double gain(EndFit fit, LaggedPlane plane, DipoleNetwork larger) {
    double left = fit.misfit(plane, larger.fields());
    double freedom = Math.max(4, 2 * plane.fields().rows() - 7 * larger.size());
    return (fit.misfit(plane, fields()) - left) / Math.max(1, left / freedom);
  }

  private boolean endsLieApart() {
    return IntStream.range(0, size())
        .allMatch(i -> without(i).distance(ends.get(i).place) > NEAREST);
  }

  private boolean isDistinct(LaggedSpectrum spectrum, double limit) {
    Matrix real = spectrum.real(fields());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < i; j++) {
        if (!(Math.abs(real.get(i, j)) < limit * Math.sqrt(real.get(i, i) * real.get(j, j)))) {
          return false;
        }
      }
    }
    return true;
  }
}
