package crosstalk.forward;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;

/**
 * What each sensor sees of a unit dipole at each source.
 *
 * @param gain a row per channel, and one or three columns per source; in T, T/m or V per A·m
 */
public record Forward(ForwardLayout layout, FloatMatrix gain) {
  public Forward {
    if (gain.rows() != layout.sensors().channels().size()
        || gain.columns() != layout.sourceCount() * layout.columnsPerSource()) {
      throw new IllegalArgumentException("The gain does not fit its channels and sources");
    }
  }

  /** The gain of some channels for a run of sources. */
  public Matrix gain(int[] rows, Span sources) {
    int first = sources.from() * layout.columnsPerSource();
    Matrix block = Matrix.zeros(rows.length, sources.length() * layout.columnsPerSource());
    for (int j = 0; j < block.columns(); j++) {
      for (int i = 0; i < rows.length; i++) {
        block.set(i, j, gain.get(rows[i], first + j));
      }
    }
    return block;
  }
}
