package crosstalk.forward.coregistration;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where an anatomy lies in the head frame: it is stretched along its own axes, then moved rigidly.
 *
 * @param mriToHead from the stretched anatomy
 */
public record Placement(Vector3D scale, Transform mriToHead) {
  public static Placement unscaled(Transform mriToHead) {
    return new Placement(new Vector3D(1, 1, 1), mriToHead);
  }

  public Transform stretch() {
    return Transform.scaling(Frame.MRI, Frame.MRI, scale, Vector3D.ZERO);
  }

  /** The stretch and the rigid move together, from the unscaled anatomy to the head frame. */
  public Transform whole() {
    return stretch().then(mriToHead);
  }

  /** Whether all angles stay as they are. */
  public boolean keepsShape() {
    return scale.getX() == scale.getY() && scale.getY() == scale.getZ();
  }
}
