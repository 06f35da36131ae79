package crosstalk.heads;

import crosstalk.fault.Words;
import crosstalk.forward.HeadModel;
import crosstalk.geometry.Sphere;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Concentric shells. {@link CoregisteredHead} fits them, as the sources must lie within. */
record SphereConductor() implements Conductor {
  @Override
  public HeadModel build(CoregisteredHead head, ForwardSettings settings, Solvers solvers) {
    return head.sphere().orElseThrow();
  }

  @Override
  public String describe(CoregisteredHead head, ForwardSettings settings) {
    Sphere ball = head.sphere().orElseThrow().scalp();
    Vector3D centre = ball.centre().scalarMultiply(1e3);
    return Words.format(
        "sphere at %.3f %.3f %.3f mm, radius %.3f mm",
        centre.getX(), centre.getY(), centre.getZ(), 1e3 * ball.radius());
  }

  @Override
  public boolean takesSphere() {
    return true;
  }

  @Override
  public String method() {
    return "a model of concentric spheres";
  }

  @Override
  public List<Integer> conductivityCounts() {
    return List.of(3, 4);
  }

  @Override
  public boolean modelsEeg(HeadSurfaces anatomy) {
    return true;
  }
}
