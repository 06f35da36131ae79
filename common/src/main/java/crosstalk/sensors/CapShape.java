package crosstalk.sensors;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import crosstalk.linalg.LeastSquares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

/**
 * What a cap's shape says about its frame, where its names say nothing. A cap is open below. A head
 * is longer than wide, and narrower in front. A scheme on a sphere is symmetric about the midline,
 * and reaches further down at the back. Nothing tells a cap from its mirror image.
 */
public final class CapShape {
  private static final String REMEDY =
      "Give the positions with the nasion and both ear points, in one frame; or name the"
          + " electrodes as in the 10-05 system.";

  private static final List<Vector3D> AXES =
      Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
          .flatMap(axis -> Stream.of(axis, axis.negate()))
          .toList();

  /** Fewer electrodes outline no head. */
  private static final int FEWEST = 16;

  /** The length of the electrodes' mean direction is 0.5 for a hemisphere, and 1 for a point. */
  private static final double PATCH = 0.7;

  /** Below this, a net reaches so far over face and neck that the direction says little. */
  private static final double ALL_ROUND = 0.12;

  /** Length less width, over their mean. Measured caps have 0.08 to 0.15. */
  private static final double LONG = 0.04;

  /** The evidence that counts as certain, in standard errors. */
  private static final double SURE = 3;

  /** In radians: a scheme whose mean direction leans this far from its pole has a back. */
  private static final double LEAN = Math.toRadians(3);

  /** In metres, in the frame of the fiducials. Measured heads lie within 20 mm of it. */
  private static final Vector3D USUAL_CENTRE = new Vector3D(0, 0.01, 0.04);

  private static final double OFF_CENTRE = 0.035;

  private final List<Channel> electrodes;
  private final Points points;
  private final Sphere sphere;
  private final Points directions;

  /**
   * One of the two directions along the midline.
   *
   * @param forward the evidence that the nose lies there, in standard errors
   */
  private record Midline(Vector3D along, double forward) {
    Midline towards(Vector3D side) {
      return along.dotProduct(side) >= 0 ? this : new Midline(along.negate(), -forward);
    }
  }

  /** A least-squares fit, with its sum of squared residuals. */
  private record Fit(double[] weights, double left) {}

  private CapShape(List<Channel> electrodes) {
    this.electrodes = electrodes;
    points = Channel.positions(electrodes);
    sphere = Sphere.fit(points);
    directions = points.map(point -> point.subtract(sphere.centre())).unit();
  }

  /** Empty for a few electrodes, or a patch of them. */
  public static Optional<CapShape> of(List<Channel> channels) {
    return Optional.of(Channel.placed(channels, Channel.EEG))
        .filter(placed -> placed.size() >= FEWEST)
        .map(CapShape::new)
        .filter(shape -> shape.directions.mean().getNorm() < PATCH);
  }

  /**
   * Whether points on a scalp lie round the usual centre of a head, and as a head does.
   *
   * @param stated the answer for points that outline no head
   */
  public static boolean isInHeadFrame(Points scalp, boolean stated) {
    return of(scalp.stream().map(point -> Channel.electrode("", point)).toList())
        .map(CapShape::liesAsAHead)
        .orElse(stated);
  }

  /** Stops if the cap surely lies across the frame of its fiducials, or upside down in it. */
  public void requireUpright() {
    if (liesAcross() || isUpsideDown()) {
      throw new InputException(
          "by its shape, its cap lies "
              + (isUpsideDown() ? "upside down" : "turned")
              + " against its nasion and ear points.",
          "Check that these are named rightly, and are in the electrodes' frame.");
    }
  }

  /**
   * The turn that brings the nose to +y and the crown to +z; empty if they are there.
   *
   * @param stated whether the file says that they are
   * @throws InputException if neither that nor the shape tells where the nose is
   */
  public Optional<Cap.Correction> correction(boolean stated) {
    Vector3D up = up();
    boolean level = up.equals(Vector3D.PLUS_K);
    Optional<Midline> midline = Cap.isSchematic(points) ? ofScheme(up) : ofHead(up);
    if (stated && level && midline.isEmpty()) {
      return Optional.empty();
    }
    Optional<Vector3D> found = midline.flatMap(line -> nose(line, level, stated));
    if (found.isEmpty()) {
      throw new InputException(
          stated
              ? "its cap has no fiducials, and by its shape does not lie in the stated axes."
              : "its cap has no fiducials and no stated axes, and neither its names nor its shape"
                  + " tell where the nose is.",
          REMEDY);
    }
    Vector3D nose = found.get();
    if (level && nose.equals(Vector3D.PLUS_J)) {
      return Optional.empty();
    }
    Points rows = Points.of(List.of(nose.crossProduct(up), nose, up));
    Transform turn = new Transform(Frame.HEAD, Frame.HEAD, rows.xyz(), Vector3D.ZERO);
    String fault =
        isNear(nose, nearestAxis(nose)) && AXES.contains(up)
            ? Words.format(
                "are turned, with the nose at %s and the crown at %s", name(nose), name(up))
            : "lie askew of the head's axes";
    return Optional.of(new Cap.Correction(turn, fault));
  }

  /** Where z is up, the usual frames have the nose at +y or +x, and need less evidence. */
  private static Optional<Vector3D> nose(Midline line, boolean level, boolean stated) {
    List<Vector3D> usual =
        stated ? List.of(Vector3D.PLUS_J) : List.of(Vector3D.PLUS_J, Vector3D.PLUS_I);
    for (Vector3D axis : usual) {
      if (level && isNear(line.along, axis) && line.towards(axis).forward > (stated ? -SURE : -1)) {
        return Optional.of(axis);
      }
    }
    Midline likelier = line.towards(line.along.scalarMultiply(line.forward));
    return likelier.forward >= SURE ? Optional.of(likelier.along) : Optional.empty();
  }

  /** Names two electrodes of an upright cap and their places, for the user to check. */
  public String bearings() {
    return Words.format(
        "%s lay on the forehead and %s above the left ear",
        nearest(Vector3D.PLUS_J), nearest(Vector3D.MINUS_I));
  }

  /** Where the fiducials would be, if an upright cap lay on a head of the given shape. */
  public Fiducials fiducials(StandardElectrodes head) {
    List<Vector3D> places =
        StandardElectrodes.names().stream().flatMap(name -> head.find(name).stream()).toList();
    Sphere other = Sphere.fit(Points.of(places));
    double scale = sphere.radius() / other.radius();
    return head.fiducials().map(p -> sphere.centre().add(scale, p.subtract(other.centre())));
  }

  private boolean liesAcross() {
    return !Cap.isSchematic(points)
        && ofHead(Vector3D.PLUS_K).filter(line -> !isNear(line.along, Vector3D.PLUS_J)).isPresent();
  }

  private boolean liesAsAHead() {
    return sphere.centre().distance(USUAL_CENTRE) < OFF_CENTRE && !liesAcross() && !isUpsideDown();
  }

  private boolean isUpsideDown() {
    return directions.mean().getZ() < -ALL_ROUND;
  }

  /**
   * An axis of the frame, if the electrodes' mean direction allows: caps lean, and heads do not.
   */
  private Vector3D up() {
    Vector3D mean = directions.mean();
    if (mean.getNorm() < ALL_ROUND) {
      if (mean.getZ() <= 0) {
        throw new InputException(
            "its cap has no fiducials, and its shape does not tell where the crown is.", REMEDY);
      }
      return Vector3D.PLUS_K;
    }
    Vector3D axis = nearestAxis(mean);
    return Vector3D.angle(axis, mean) < Math.toRadians(Cap.isSchematic(points) ? 45 : 30)
        ? axis
        : mean.normalize();
  }

  /** The head's long axis, from its radius as a function of direction. */
  private Optional<Midline> ofHead(Vector3D up) {
    Vector3D first = up.orthogonal();
    Vector3D second = up.crossProduct(first);
    Function<Vector3D, double[]> ellipsoid =
        u -> {
          double x = u.dotProduct(first);
          double y = u.dotProduct(second);
          double z = u.dotProduct(up);
          return new double[] {x * x - y * y, 2 * x * y, 1, x, y, z, x * z, y * z, z * z};
        };
    Fit plain = fit(ellipsoid);
    double length = 2 * Math.hypot(plain.weights[0], plain.weights[1]);
    double angle = Math.atan2(plain.weights[1], plain.weights[0]) / 2;
    Vector3D along = new Vector3D(Math.cos(angle), first, Math.sin(angle), second);
    Vector3D across = along.crossProduct(up);
    Fit round = fit(ellipsoid.andThen(terms -> Arrays.copyOfRange(terms, 2, terms.length)));
    if (!(length > LONG && gain(round, plain) > 2 * SURE)) {
      return Optional.empty();
    }
    ToDoubleFunction<Vector3D> taper = u -> u.dotProduct(along) * Math.pow(u.dotProduct(across), 2);
    Fit egg = fit(u -> followed(ellipsoid.apply(u), taper.applyAsDouble(u)));
    return Optional.of(
        new Midline(along, -Math.signum(egg.weights[egg.weights.length - 1]) * gain(plain, egg)));
  }

  /** The axis of the frame that lies in the scheme's only plane of symmetry. */
  private Optional<Midline> ofScheme(Vector3D up) {
    Vector3D mean = directions.mean();
    Vector3D lean = mean.subtract(mean.dotProduct(up), up);
    List<Vector3D> level =
        Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
            .filter(axis -> axis.dotProduct(up) == 0)
            .sorted(Comparator.comparingDouble(axis -> asymmetry(axis.crossProduct(up))))
            .toList();
    if (level.size() < 2 || !(3 * asymmetry(level.get(1)) + 0.01 < asymmetry(level.get(0)))) {
      return Optional.empty();
    }
    return Optional.of(
        new Midline(level.get(0), -SURE * lean.dotProduct(level.get(0)) / mean.getNorm() / LEAN));
  }

  /** The mean distance, in radii, from an electrode's mirror image to the nearest electrode. */
  private double asymmetry(Vector3D normal) {
    KdTree tree = new KdTree(directions);
    return directions.stream()
        .map(u -> u.subtract(2 * u.dotProduct(normal), normal))
        .mapToDouble(tree::distance)
        .average()
        .orElseThrow();
  }

  /** Fits these terms to the electrodes' heights above the sphere, in radii. */
  private Fit fit(Function<Vector3D, double[]> terms) {
    List<double[]> equations = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double height = sphere.height(points.get(i)) / sphere.radius();
      equations.add(followed(terms.apply(directions.get(i)), height));
    }
    double[] weights = LeastSquares.solve(equations);
    double left = 0;
    for (double[] equation : equations) {
      double residual = equation[weights.length];
      for (int k = 0; k < weights.length; k++) {
        residual -= weights[k] * equation[k];
      }
      left += residual * residual;
    }
    return new Fit(weights, left);
  }

  /**
   * What further terms explain, in standard errors. No position is surer than half a millimetre.
   */
  private double gain(Fit without, Fit with) {
    double variance = with.left / (points.size() - with.weights.length);
    return Math.sqrt(Math.max(0, without.left - with.left) / Math.max(variance, 0.005 * 0.005));
  }

  private String nearest(Vector3D direction) {
    return Words.quote(electrodes.get(new KdTree(directions).nearest(direction)).name());
  }

  private static double[] followed(double[] values, double last) {
    return MathArrays.concatenate(values, new double[] {last});
  }

  /** Whether a line lies within 30° of an axis. */
  private static boolean isNear(Vector3D line, Vector3D axis) {
    return Math.abs(line.dotProduct(axis)) > Math.cos(Math.toRadians(30));
  }

  private static Vector3D nearestAxis(Vector3D direction) {
    return AXES.stream().max(Comparator.comparingDouble(direction::dotProduct)).orElseThrow();
  }

  private static String name(Vector3D direction) {
    int index = AXES.indexOf(nearestAxis(direction));
    return (index % 2 == 0 ? "+" : "-") + "xyz".charAt(index / 2);
  }
}
