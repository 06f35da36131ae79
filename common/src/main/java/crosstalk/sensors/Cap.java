package crosstalk.sensors;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.ProcrustesFit;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

/** What the names of placed electrodes say about the frame that they are given in. */
public final class Cap {
  private static final int FEWEST = 6;

  /**
   * The largest Procrustes misfit to the standard positions. Real caps have 0.05 to 0.15; caps
   * whose names do not mean the standard positions have 0.7 or more.
   */
  private static final double MISFIT = 0.35;

  /** Flatter than this, electrodes cannot be told from their mirror image. */
  private static final double FLAT = 0.02;

  /** In degrees. Conventions for the ears and the equator differ by up to 25. */
  private static final double TILT = 35;

  /** The cosine of 45°. */
  private static final double NEAREST = Math.sqrt(0.5);

  private final CapNames names;
  private final List<Channel> named;
  private final Points positions;
  private final ProcrustesFit fit;

  /**
   * An exchange of axes, and what it mends.
   *
   * @param fault words that follow "its electrodes"
   */
  public record Correction(Transform change, String fault) {}

  private Cap(CapNames names, List<Channel> named) {
    this.names = names;
    this.named = named;
    positions = Channel.positions(named);
    fit = ProcrustesFit.of(positions, on(StandardElectrodes.typical()), Frame.HEAD, Frame.HEAD);
  }

  /**
   * Empty if the names tell nothing: too few are known, they lie in one plane, or they are a
   * maker's numbers on some other cap.
   *
   * @throws InputException if the names are standard ones, but not those of these places
   */
  public static Optional<Cap> of(List<Channel> channels) {
    Optional<Cap> cap = byNames(channels);
    if (cap.filter(one -> !one.fits() && one.names.maker().isEmpty()).isPresent()) {
      throw new InputException(
          "its electrodes have standard names, but do not lie as those names say, however the cap"
              + " is turned.",
          "Check that names and positions are in the same order.");
    }
    return cap.filter(Cap::fits);
  }

  /** Stops if the names show that a forward solution was made from a cap that lay wrongly. */
  public static void requireUpright(List<Channel> channels, Transform headToMri, String file) {
    if (byNames(channels).filter(cap -> cap.fits() && !cap.isUprightAfter(headToMri)).isPresent()) {
      throw InputException.in(
          file,
          "was made from a cap that, by its electrodes' names, lies turned or mirrored on the head",
          "Make it again with 'crosstalk forward', which sets the cap right.");
    }
  }

  /** Whether nothing speaks against these being positions on a head, in that head's frame. */
  static boolean isAsMeasured(List<Channel> placed) {
    return !isSchematic(Channel.positions(placed))
        && byNames(placed)
            .filter(Cap::fits)
            .map(cap -> cap.isUprightAfter(Transform.identity(Frame.HEAD, Frame.HEAD)))
            .orElse(true);
  }

  private static Optional<Cap> byNames(List<Channel> channels) {
    List<Channel> electrodes = channels.stream().filter(c -> c.kind() == Channel.EEG).toList();
    List<Channel> placed = electrodes.stream().filter(Channel::isPlaced).toList();
    if (placed.size() < FEWEST) {
      return Optional.empty();
    }
    CapNames names = CapNames.of(electrodes);
    List<Channel> named = placed.stream().filter(names::knows).toList();
    if (named.size() < FEWEST || (names.areExact() && 2 * named.size() <= placed.size())) {
      return Optional.empty();
    }
    return Optional.of(new Cap(names, named)).filter(cap -> cap.fit.depth() > FLAT);
  }

  private boolean fits() {
    return fit.misfit() <= MISFIT;
  }

  /** Whether nose, right ear and crown lie nearest to +y, +x and +z after a change of frame. */
  public boolean isUprightAfter(Transform change) {
    return IntStream.range(0, 3)
        .allMatch(axis -> change.turn(fit.turn().inverse().column(axis)).toArray()[axis] > NEAREST);
  }

  /**
   * The exchange of axes that brings the nose to +y, the right ear to +x and the crown to +z; empty
   * if they are there.
   *
   * @param free whether nothing else is tied to its frame, so that it may be turned by any angle
   * @throws InputException if the cap is not free, and is askew in a way that no exchange of axes
   *     explains
   */
  public Optional<Correction> correction(boolean free) {
    double[] turn = fit.turn().linear();
    double[] exchange =
        Arrays.stream(turn).map(v -> Math.abs(v) > NEAREST ? Math.signum(v) : 0).toArray();
    double trace = MathArrays.linearCombination(exchange, turn);
    if (trace < 1 + 2 * Math.cos(Math.toRadians(TILT))) {
      if (free) {
        return Optional.of(new Correction(fit.turn(), "lie askew of the head's axes"));
      }
      throw new InputException(
          "by their standard names, its electrodes lie askew of the head's axes, by over "
              + Words.number(TILT)
              + "°.",
          "Give their positions with the nasion and both ear points, in one frame.");
    }
    if (exchange[0] + exchange[4] + exchange[8] == 3) {
      return Optional.empty();
    }
    Transform change = new Transform(Frame.HEAD, Frame.HEAD, exchange, Vector3D.ZERO);
    String fault =
        Words.format(
            "are %s, with the nose at %s, the right ear at %s and the crown at %s",
            change.isRigid() ? "turned" : "mirrored",
            axis(exchange, 1),
            axis(exchange, 0),
            axis(exchange, 2));
    return Optional.of(new Correction(change, fault));
  }

  /**
   * Whether they lie on one sphere, as no head's do: their file has an idealised layout, not a
   * measurement.
   */
  public boolean isSchematic() {
    return isSchematic(positions);
  }

  /** Whether these positions lie on one sphere. */
  public static boolean isSchematic(Points positions) {
    Sphere sphere = Sphere.fit(positions);
    return positions.stream().allMatch(p -> Math.abs(sphere.height(p)) < 0.01 * sphere.radius());
  }

  /** Where the fiducials would be, if the electrodes lie as they do on the given head. */
  public Fiducials fiducials(StandardElectrodes head) {
    ProcrustesFit toCap = ProcrustesFit.of(on(head), positions, Frame.HEAD, Frame.HEAD);
    return head.fiducials().map(toCap.whole()::apply);
  }

  private Points on(StandardElectrodes head) {
    return Points.of(named.stream().flatMap(one -> names.find(one, head).stream()).toList());
  }

  private static String axis(double[] exchange, int row) {
    int column = IntStream.range(0, 3).filter(i -> exchange[3 * row + i] != 0).sum();
    return (exchange[3 * row + column] > 0 ? "+" : "-") + "xyz".charAt(column);
  }
}
