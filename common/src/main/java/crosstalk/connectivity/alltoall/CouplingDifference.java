package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;

/** The size of each pair's coupling in the active condition, less that in the control. */
record CouplingDifference(CouplingFactors active, CouplingFactors control) implements PairMatrix {
  @Override
  public int size() {
    return active.signals().columns();
  }

  /** The entry of largest size among some pairs. */
  double largest(VoxelPairs pairs) {
    double largest = 0;
    for (int i = 0; i < pairs.size(); i++) {
      int first = pairs.first()[i];
      int second = pairs.second()[i];
      double value = tile(new Span(first, first + 1), new Span(second, second + 1)).get(0, 0);
      largest = Math.abs(value) > Math.abs(largest) ? value : largest;
    }
    return largest;
  }

  @Override
  public FloatMatrix tile(Span rows, Span columns) {
    float[] tile = active.tile(rows, columns);
    float[] other = control.tile(rows, columns);
    for (int at = 0; at < tile.length; at++) {
      tile[at] = Math.abs(tile[at]) - Math.abs(other[at]);
    }
    return new FloatMatrix(rows.length(), columns.length(), tile);
  }
}
