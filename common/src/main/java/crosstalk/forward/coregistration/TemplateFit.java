package crosstalk.forward.coregistration;

import crosstalk.geometry.Foot;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.SurfaceProjector;
import crosstalk.geometry.Transform;
import crosstalk.linalg.LeastSquares;
import crosstalk.sensors.Fiducials;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

/**
 * Fits a scalp to a digitisation: by the fiducials first, then by iterative closest points. Each
 * step minimises the points' distances to the tangent planes below them, which needs far fewer
 * steps than pairing them with vertices.
 */
public final class TemplateFit {
  private static final int MOST_STEPS = 60;

  /** Steps before outliers are dropped, so that a poor start drops no good point. */
  private static final int OPEN_STEPS = 3;

  /**
   * An outlier lies further off than this, in metres, and than {@link #SPREADS} median distances.
   */
  private static final double TOLERATED = 0.010;

  private static final double SPREADS = 4.5;

  /**
   * A fiducial's weight, where a head-shape point has 1. Landmarks are located about half as
   * precisely.
   */
  private static final double FIDUCIAL_WEIGHT = 0.5;

  /**
   * The penalty on a difference between two scale factors, in metres of misfit per unit. It settles
   * the factors that the points leave undetermined.
   */
  private static final double STIFFNESS = 0.01;

  /**
   * With fewer points, they are just head-position coils, which measure the head's size no better
   * than the fiducials.
   */
  private static final int FEWEST_FOR_SIZE = 6;

  /** Fiducials alone miss a head's size by up to this share, and adults differ by less. */
  private static final double UNSURE = 0.1;

  private final Mesh scalp;
  private final SurfaceProjector projector;
  private final Fiducials landmarks;
  private final Scaling scaling;

  /** A fit, and how many points it left out. */
  public record Result(Placement placement, int outliers) {}

  /** The scalp and its landmarks are in MRI coordinates. */
  public TemplateFit(Mesh scalp, Fiducials landmarks, Scaling scaling) {
    this.scalp = scalp;
    this.landmarks = landmarks;
    this.scaling = scaling;
    projector = new SurfaceProjector(scalp);
  }

  /** Whether there are enough points on the scalp to measure its size. */
  public static boolean canMeasureSize(Points points) {
    return points.size() >= FEWEST_FOR_SIZE;
  }

  /**
   * The fiducials and the points are in head coordinates. A uniform factor that rests on the
   * fiducials is ignored within a tenth of 1, and counts in full from a fifth on, as for a child.
   */
  public Result fit(Fiducials fiducials, Points points) {
    Transform pose = landmarks.toHead(Frame.MRI).then(fiducials.toHead(Frame.HEAD).inverse());
    Result free = fit(Placement.unscaled(pose), fiducials, points);
    if (scaling != Scaling.UNIFORM || canMeasureSize(points)) {
      return free;
    }
    double change = free.placement.scale().getX() - 1;
    double factor = 1 + change * Math.max(0, Math.min(1, Math.abs(change) / UNSURE - 1));
    Placement resized =
        new Placement(new Vector3D(factor, factor, factor), free.placement.mriToHead());
    return new TemplateFit(scalp, landmarks, Scaling.NONE).fit(resized, fiducials, points);
  }

  private Result fit(Placement start, Fiducials fiducials, Points points) {
    Placement placement = start;
    for (int i = 0; i < OPEN_STEPS; i++) {
      placement = step(placement, fiducials, List.of());
    }
    int outliers = 0;
    for (int i = 0; i < MOST_STEPS && points.size() > 0; i++) {
      List<Pair> pairs = pairs(placement, points);
      double median = Percentile.median(pairs.stream().mapToDouble(Pair::distance).toArray());
      double limit = Math.max((i < OPEN_STEPS ? 3 : 1) * TOLERATED, SPREADS * median);
      List<Pair> near = pairs.stream().filter(pair -> pair.distance() <= limit).toList();
      outliers = pairs.size() - near.size();
      Transform before = placement.whole();
      placement = step(placement, fiducials, near);
      Transform after = placement.whole();
      if (i >= OPEN_STEPS
          && near.stream()
              .allMatch(pair -> before.apply(pair.own).distance(after.apply(pair.own)) < 1e-5)) {
        break;
      }
    }
    return new Result(placement, outliers);
  }

  /**
   * A point of the anatomy, where it should lie in the head frame, and the direction that counts,
   * as long as its weight.
   */
  private record Pair(Vector3D own, Vector3D target, Vector3D direction, double distance) {}

  private List<Pair> pairs(Placement placement, Points points) {
    Transform toHead = placement.whole();
    Transform back = toHead.inverse();
    Transform shrink = placement.stretch().inverse();
    List<Pair> pairs = new ArrayList<>();
    for (Vector3D point : points.stream().toList()) {
      Foot foot = projector.nearest(back.apply(point));
      Vector3D gap = point.subtract(toHead.apply(foot.point()));
      Vector3D normal =
          gap.getNorm() > 1e-7
              ? gap
              : placement.mriToHead().turn(shrink.turn(scalp.area(foot.triangle())));
      Vector3D direction = normal.getNorm() > 0 ? normal.normalize() : normal;
      pairs.add(new Pair(foot.point(), point, direction, gap.getNorm()));
    }
    return pairs;
  }

  /** One step of Gauss-Newton in a small turn, a shift and the changes of the factors. */
  private Placement step(Placement placement, Fiducials fiducials, List<Pair> onScalp) {
    List<Pair> pairs = new ArrayList<>(onScalp);
    for (int i = 0; i < 3; i++) {
      for (Vector3D axis : List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)) {
        Vector3D direction = axis.scalarMultiply(FIDUCIAL_WEIGHT);
        pairs.add(new Pair(landmarks.points().get(i), fiducials.points().get(i), direction, 0));
      }
    }
    Transform whole = placement.whole();
    List<double[]> equations = new ArrayList<>();
    pairs.forEach(pair -> equations.add(equation(placement.mriToHead(), whole, pair)));
    double[] scale = placement.scale().toArray();
    for (int k = 0; scaling == Scaling.AXES && k < 3; k++) {
      double[] equal = new double[10];
      equal[6 + k] = STIFFNESS;
      equal[6 + (k + 1) % 3] = -STIFFNESS;
      equal[9] = STIFFNESS * (scale[(k + 1) % 3] - scale[k]);
      equations.add(equal);
    }
    double[] change = LeastSquares.solve(equations);
    Vector3D turn = new Vector3D(change[0], change[1], change[2]);
    Rotation rotation =
        turn.getNorm() > 1e-14
            ? new Rotation(turn, turn.getNorm(), RotationConvention.VECTOR_OPERATOR)
            : Rotation.IDENTITY;
    for (int k = 0; scaling != Scaling.NONE && k < 3; k++) {
      scale[k] =
          Math.max(0.1, Math.min(10, scale[k] + change[scaling == Scaling.AXES ? 6 + k : 6]));
    }
    Vector3D shift = new Vector3D(change[3], change[4], change[5]);
    Transform move = Transform.rigid(Frame.HEAD, Frame.HEAD, rotation, shift);
    return new Placement(new Vector3D(scale), placement.mriToHead().then(move));
  }

  private double[] equation(Transform pose, Transform whole, Pair pair) {
    Vector3D at = whole.apply(pair.own);
    double[] growth = new double[3];
    Arrays.setAll(growth, k -> pair.own.toArray()[k] * pose.column(k).dotProduct(pair.direction));
    double[] factors =
        switch (scaling) {
          case NONE -> new double[0];
          case UNIFORM -> new double[] {Arrays.stream(growth).sum()};
          case AXES -> growth;
        };
    return MathArrays.concatenate(
        at.crossProduct(pair.direction).toArray(),
        pair.direction.toArray(),
        factors,
        new double[] {pair.target.subtract(at).dotProduct(pair.direction)});
  }
}
