package crosstalk.connectivity.links;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;

/**
 * The two directions that one network adds to A. Sources that follow one rhythm have one complex
 * field between them, and its real and imaginary parts span a plane, however many they are. These
 * directions come from the data: the forward solution only gives the filters that pick the network
 * out.
 *
 * @param fields two columns, each an unknown mixture of the network's sources' fields
 * @param coherence the lagged coherence of the two filters' signals
 * @param noise the variance of an entry of the fields, in a dimension of unit power
 */
record LaggedPlane(Matrix fields, double coherence, double noise) {
  /** The strongest plane that any two mixtures of some filters pick out. */
  static LaggedPlane of(LaggedSpectrum spectrum, Matrix lagged, Matrix filters) {
    Matrix unit = filters.times(SmallEigen.power(spectrum.real(filters), -0.5, 1e-12));
    Matrix among = unit.transposeTimes(lagged.times(unit));
    Matrix pair =
        unit.columns() == 2 ? unit : unit.times(Eigen.largest(among.rowGram(), 2).vectors());
    Matrix through = lagged.times(pair);
    double cross = pair.dot(0, through, 1);
    double signed = Math.copySign(Math.max(1e-9, Math.abs(cross)), cross);
    Matrix fields =
        Matrix.of(through.rows(), 2, (i, j) -> through.get(i, 1 - j) / (j == 0 ? signed : -signed));
    return new LaggedPlane(fields, signed, spectrum.variance() / (signed * signed));
  }

  /** The plane's part of A. Without that part, its filters have no lagged coupling to anything. */
  Matrix term() {
    Matrix outer =
        Matrix.of(fields.rows(), fields.rows(), (i, j) -> fields.get(i, 0) * fields.get(j, 1));
    return outer.minus(outer.transpose()).scaleColumns(j -> coherence);
  }
}
