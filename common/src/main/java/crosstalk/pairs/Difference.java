package crosstalk.pairs;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;

/** The size of each pair's coupling in the active condition, less that in the control. */
record Difference(Coupling active, Coupling control) implements PairMatrix {
  @Override
  public int size() {
    return active.signals().columns();
  }

  @Override
  public boolean isSymmetric() {
    return true;
  }

  @Override
  public FloatMatrix tile(Span rows, Span columns) {
    float[] tile = new float[rows.length() * columns.length()];
    float[] other = new float[tile.length];
    active.write(rows, columns, tile);
    control.write(rows, columns, other);
    for (int at = 0; at < tile.length; at++) {
      tile[at] = Math.abs(tile[at]) - Math.abs(other[at]);
    }
    return new FloatMatrix(rows.length(), columns.length(), tile);
  }
}
