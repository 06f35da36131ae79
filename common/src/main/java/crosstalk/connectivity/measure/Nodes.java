package crosstalk.connectivity.measure;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Parcels or sources, each with one signal.
 *
 * @param weights a column each, which mixes its signal from the data
 * @param fields a column each: the data that a unit of its own activity gives
 * @param positions in metres
 */
public record Nodes(Matrix weights, Matrix fields, Points positions) {
  public int size() {
    return weights.columns();
  }

  public Nodes pick(int[] which) {
    int[] rows = IntStream.range(0, weights.rows()).toArray();
    return new Nodes(weights.pick(rows, which), fields.pick(rows, which), positions.pick(which));
  }

  public Nodes followedBy(Nodes more) {
    return new Nodes(
        Matrix.sideBySide(List.of(weights, more.weights)),
        Matrix.sideBySide(List.of(fields, more.fields)),
        positions.followedBy(more.positions));
  }

  /** The same for data that have been projected on an orthonormal basis that spans the weights. */
  public Nodes in(Matrix basis) {
    return new Nodes(basis.transposeTimes(weights), basis.transposeTimes(fields), positions);
  }

  /** The covariance of their signals, from that of the data. */
  public Matrix covariance(Matrix ofData) {
    return weights.transposeTimes(ofData.times(weights));
  }
}
