package crosstalk.recording;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.sensors.Fiducials;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How a file's positions lie on the head. */
public enum Axes {
  /** x to the right ear and y to the nose: the head frame, as in FIF files. */
  RIGHT_FRONT_UP,

  /** x to the nose and y to the left ear, as in EEGLAB, CTF and 4D. */
  FRONT_LEFT_UP,

  /** The file does not say. They are taken as they are, until the electrodes' names tell. */
  UNSTATED;

  /** To the head frame: by the landmarks if there are any, and else by these axes. */
  public Transform toHead(Optional<Fiducials> landmarks) {
    if (landmarks.isPresent() && landmarks.get().areApart()) {
      return landmarks.get().toHead(Frame.HEAD);
    }
    double[] quarterTurn = {0, -1, 0, 1, 0, 0, 0, 0, 1};
    return this == FRONT_LEFT_UP
        ? new Transform(Frame.HEAD, Frame.HEAD, quarterTurn, Vector3D.ZERO)
        : Transform.identity(Frame.HEAD, Frame.HEAD);
  }
}
