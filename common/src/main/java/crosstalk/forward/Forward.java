package crosstalk.forward;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.SensorArray;
import java.util.List;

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

  /** A copy in which exactly these channels are marked bad. */
  public Forward withBads(List<String> bads) {
    SensorArray marked = layout.sensors().withBads(bads);
    return new Forward(
        new ForwardLayout(
            marked, layout.spaces(), layout.mriToHead(), layout.frame(), layout.fixed()),
        gain);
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
