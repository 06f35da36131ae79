package crosstalk.simulation.regularisation.science;

import crosstalk.anatomy.SourceSpace;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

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
      Points points = space.mesh().points();
      int[] corners = space.mesh().triangles();
      for (int at = 0; at < corners.length; at += 3) {
        Vector3D first = points.get(corners[at]);
        area +=
            points
                    .get(corners[at + 1])
                    .subtract(first)
                    .crossProduct(points.get(corners[at + 2]).subtract(first))
                    .getNorm()
                / 2;
      }
    }
    return Math.sqrt(area / layout.sourceCount());
  }
}
