package crosstalk.simulation.regularisation.science;

import crosstalk.anatomy.SourceSpace;
import crosstalk.forward.ForwardLayout;
import java.util.List;

/**
 * What is reported of a head.
 *
 * @param spacing of the sources, in metres
 * @param recorded one, if the recording was swept
 */
public record SweptSummary(
    int channels,
    int rank,
    int sources,
    double spacing,
    boolean assumedNoise,
    List<String> warnings,
    List<RecordedSweep> recorded) {
  /** The side of a square with each source's share of the cortex. */
  public static double spacingOf(ForwardLayout layout) {
    double area = 0;
    for (SourceSpace space : layout.spaces()) {
      for (int triangle = 0; triangle < space.mesh().triangles().length / 3; triangle++) {
        area += space.mesh().area(triangle).getNorm();
      }
    }
    return Math.sqrt(area / layout.sourceCount());
  }
}
