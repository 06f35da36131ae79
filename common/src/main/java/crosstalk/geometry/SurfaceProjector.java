package crosstalk.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Finds the nearest places on a surface, between its vertices too. */
public final class SurfaceProjector {
  private final Mesh mesh;
  private final double[] centres;
  private final double[] reaches;
  private final KdTree tree;

  public SurfaceProjector(Mesh mesh) {
    this.mesh = mesh;
    Points middles = Points.of(mesh.triangleCount(), this::middle);
    centres = middles.xyz();
    tree = new KdTree(middles);
    reaches = new double[mesh.triangleCount()];
    for (int t = 0; t < reaches.length; t++) {
      for (int k = 0; k < 3; k++) {
        reaches[t] = Math.max(reaches[t], middles.get(t).distance(mesh.corner(t, k)));
      }
    }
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
    for (int t = 0; t < reaches.length; t++) {
      double x = centres[3 * t] - point.getX();
      double y = centres[3 * t + 1] - point.getY();
      double z = centres[3 * t + 2] - point.getZ();
      double reach = best.distance() / mixing + reaches[t];
      if (x * x + y * y + z * z <= reach * reach) {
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
