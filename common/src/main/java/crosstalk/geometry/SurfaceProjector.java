package crosstalk.geometry;

import java.util.Arrays;
import java.util.BitSet;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Finds the nearest places on a surface, between its vertices too. */
public final class SurfaceProjector {
  private final Mesh mesh;
  private final Points centres;
  private final double[] reaches;
  private final double longestReach;
  private final KdTree tree;

  public SurfaceProjector(Mesh mesh) {
    this.mesh = mesh;
    centres = Points.of(mesh.triangleCount(), this::middle);
    tree = new KdTree(centres);
    reaches = new double[mesh.triangleCount()];
    for (int t = 0; t < reaches.length; t++) {
      for (int k = 0; k < 3; k++) {
        reaches[t] = Math.max(reaches[t], centres.get(t).distance(mesh.corner(t, k)));
      }
    }
    longestReach = Arrays.stream(reaches).max().orElse(0);
  }

  public Foot nearest(Vector3D point) {
    return search(point, 1);
  }

  /**
   * Above an edge two triangles are equally near, and their planes give places a fraction of a
   * millimetre apart. This takes the one that MNE takes for an electrode.
   */
  public Foot underElectrode(Vector3D point) {
    return search(point, Foot.MIXING_OF_MNE);
  }

  private Foot search(Vector3D point, double mixing) {
    Foot best = Foot.of(mesh, tree.nearest(point), point, mixing);
    BitSet near = tree.within(point, best.distance() / mixing + longestReach);
    for (int t = near.nextSetBit(0); t >= 0; t = near.nextSetBit(t + 1)) {
      double reach = best.distance() / mixing + reaches[t];
      if (centres.get(t).distanceSq(point) <= reach * reach) {
        Foot foot = Foot.of(mesh, t, point, mixing);
        best = foot.distance() < best.distance() ? foot : best;
      }
    }
    return best;
  }

  private Vector3D middle(int t) {
    return mesh.corner(t, 0).add(mesh.corner(t, 1)).add(mesh.corner(t, 2)).scalarMultiply(1.0 / 3);
  }
}
