package crosstalk.forward;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.sensors.SensorArray;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A forward solution without its gain: the sensors, the sources and their frames.
 *
 * @param sensors one channel per row of the gain
 * @param frame the frame of the dipoles' x, y and z
 * @param fixed whether each source has one column, along its normal, and not three
 */
public record ForwardLayout(
    SensorArray sensors,
    List<SourceSpace> spaces,
    Transform mriToHead,
    Frame frame,
    boolean fixed) {
  public int sourceCount() {
    return spaces.stream().mapToInt(SourceSpace::size).sum();
  }

  public int columnsPerSource() {
    return fixed ? 1 : 3;
  }

  public boolean hasVolume() {
    return spaces.stream().anyMatch(space -> space.kind() == SourceSpace.Kind.VOLUME);
  }

  /** The two hemispheres, if the sources lie on them and nowhere else. */
  public Optional<Both<SourceSpace>> cortex() {
    boolean surfaces =
        spaces.stream().allMatch(s -> s.kind() == SourceSpace.Kind.SURFACE && s.size() > 0);
    return surfaces && spaces.size() == 2
        ? Optional.of(new Both<>(spaces.get(0), spaces.get(1)))
        : Optional.empty();
  }

  /** The two hemispheres, for a job that cannot do without them. */
  public Both<SourceSpace> requireCortex(String file) {
    if (cortex().isEmpty()) {
      throw InputException.in(
          file,
          (hasVolume()
                  ? "has volume sources"
                  : "does not have its sources on two cortical surfaces")
              + ", and this job needs a surface forward solution",
          "Make one with 'crosstalk forward "
              + Setting.SPACING
              + "', or from setup_source_space with both hemispheres.");
    }
    return cortex().orElseThrow();
  }

  /** The normal of each source's own vertex, in MRI coordinates. */
  public Points vertexNormals() {
    return Points.join(spaces, space -> space.normals().pick(space.vertices()));
  }

  /** The sources' positions, in MRI coordinates. */
  public Points positions() {
    return Points.join(spaces, SourceSpace::positions);
  }

  /**
   * The sources' normals, in the dipoles' frame. A volume's sources have none, and take the z axis.
   */
  public Points normals() {
    return Points.join(spaces, this::normals);
  }

  private Points normals(SourceSpace space) {
    if (space.kind() == SourceSpace.Kind.VOLUME) {
      return Points.of(space.size(), i -> Vector3D.PLUS_K);
    }
    return frame.equals(Frame.MRI)
        ? space.sourceNormals()
        : space.sourceNormals().map(mriToHead::turn).unit();
  }
}
