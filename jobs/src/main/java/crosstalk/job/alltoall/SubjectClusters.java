package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One subject's clusters, and what they rest on.
 *
 * @param toHead from the lattice's frame
 * @param toWorld from there to that of NIfTI images
 * @param fwhm each voxel's resolution, in metres
 * @param uses of the active condition and the control
 */
record SubjectClusters(
    Lattice lattice,
    Affine toHead,
    Affine toWorld,
    double[] fwhm,
    List<PairCluster> clusters,
    int channels,
    List<SensorContrast.Use> uses,
    List<String> warnings) {
  /** A {@link Transform} that can be stored. */
  record Affine(Frame to, double[] linear, double[] shift) {
    static Affine of(Transform transform) {
      return new Affine(transform.to(), transform.linear(), transform.shift().toArray());
    }

    Transform transform() {
      return new Transform(Frame.MRI, to, linear, new Vector3D(shift));
    }
  }

  /** In head coordinates and millimetres. */
  Vector3D place(int voxel) {
    return toHead.transform().apply(lattice.position(voxel)).scalarMultiply(1e3);
  }
}
