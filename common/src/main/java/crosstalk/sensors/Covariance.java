package crosstalk.sensors;

import crosstalk.linalg.Matrix;
import java.util.List;

/** A covariance between named channels, in their own units. */
public record Covariance(
    List<String> channels,
    Matrix values,
    List<String> bads,
    List<Projection> projections,
    int degreesOfFreedom) {
  public Covariance {
    if (values.rows() != channels.size() || values.columns() != channels.size()) {
      throw new IllegalArgumentException("A covariance has a row and a column per channel");
    }
  }
}
