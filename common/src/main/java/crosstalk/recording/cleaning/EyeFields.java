package crosstalk.recording.cleaning;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.CapNames;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorType;
import crosstalk.sensors.StandardElectrodes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What the eyes look like at the sensors of one type. On electrodes that is the potential of a
 * dipole in each eye, the two alike. Of MEG it is only known to be largest at the helmet's front
 * rim.
 */
final class EyeFields {
  /** The right eye from Fpz, in metres. */
  private static final Vector3D EYE = new Vector3D(0.032, -0.025, -0.045);

  /** Metres by which the skull and the eye's size blur the dipole. */
  private static final double BLUR = 0.03;

  private static final int FEWEST_PLACES = 5;

  /** The share of a magnetic pattern's power that must be at the front. */
  private static final double AT_THE_FRONT = 0.6;

  /** How much less like the eyes a pattern may be if an EOG channel follows it. */
  private static final double WITH_EOG = 0.1;

  /** Which way the eyes or the lids move. */
  enum Direction {
    VERTICAL,
    SIDEWAYS
  }

  private final List<Channel> sensors;
  private final boolean electrodes;
  private final int[] near;

  /** The electrodes whose place is known, and the dipoles' potentials there along x, y and z. */
  private final int[] placed;

  private final Matrix dipoles;

  EyeFields(Roles roles, int[] rows, SensorType type) {
    sensors = Arrays.stream(rows).mapToObj(roles.sensors()::get).toList();
    electrodes = type == SensorType.EEG;
    near =
        IntStream.range(0, rows.length).filter(k -> roles.isNearTheEyes(rows[k], rows)).toArray();
    List<Optional<Vector3D>> places = electrodes ? places(roles, rows) : List.of();
    int[] known =
        IntStream.range(0, places.size()).filter(k -> places.get(k).isPresent()).toArray();
    placed = known.length < FEWEST_PLACES ? new int[0] : known;
    dipoles =
        centred(
            Matrix.of(
                placed.length,
                3,
                (i, axis) -> potentials(places.get(placed[i]).orElseThrow()).toArray()[axis]));
  }

  /** Patterns to start a search from, as columns, given the covariance in which to search. */
  Matrix guesses(Direction direction, Matrix covariance) {
    Matrix some;
    if (placed.length > 0) {
      double[] moment =
          direction == Direction.SIDEWAYS ? new double[] {1, 0, 0} : new double[] {0, 0.5, 1};
      some = dipoles.times(new Matrix(3, 1, moment));
    } else if (near.length > 0) {
      some = Eigen.largest(covariance.pick(near, near), Math.min(3, near.length)).vectors();
    } else {
      return Matrix.zeros(sensors.size(), 0);
    }
    int[] rows = placed.length > 0 ? placed : near;
    Matrix all = Matrix.zeros(sensors.size(), some.columns());
    for (int k = 0; k < rows.length; k++) {
      all.setRows(rows[k], some.rowRange(k, k + 1));
    }
    return all;
  }

  /**
   * Whether the eyes could give a pattern. A glance to the side is seldom level, so it may have a
   * vertical part. An EOG channel has the last word only where nothing is known of the sensors'
   * places, as it picks up the frontal lobes too.
   */
  boolean explain(Matrix pattern, Direction direction, boolean inEog, double likeness) {
    if (placed.length > 0) {
      return likeness(pattern, direction == Direction.SIDEWAYS ? 0 : 1, 3)
          >= likeness - (inEog ? WITH_EOG : 0);
    } else if (near.length == 0) {
      return inEog;
    }
    double front = Arrays.stream(near).mapToDouble(k -> Math.pow(pattern.get(k, 0), 2)).sum();
    return isLargestInFront(pattern)
        && (inEog
            || (front >= AT_THE_FRONT * pattern.dot(0, pattern, 0)
                && height(largest(pattern)) <= Robust.median(near, this::height)));
  }

  /** Whether a pattern is known to be that of a level glance to the side. */
  boolean isSideways(Matrix pattern, boolean inEog, double likeness) {
    return placed.length > 0
        ? likeness(pattern, 0, 1) >= likeness
        : inEog && explain(pattern, Direction.SIDEWAYS, /* inEog= */ true, likeness);
  }

  boolean isLargestInFront(Matrix pattern) {
    int largest = largest(pattern);
    return Arrays.stream(near).anyMatch(k -> k == largest);
  }

  /** Whether a pattern times a size reaches so many volts. Any magnetic one does. */
  boolean reaches(Matrix pattern, double size, double volts) {
    return !electrodes || size * fromUsual(pattern)[largest(pattern)] >= volts;
  }

  /** Each column less its mean. */
  static Matrix centred(Matrix columns) {
    double[] means = new double[columns.columns()];
    Arrays.setAll(means, j -> Arrays.stream(columns.column(j)).average().orElse(0));
    return Matrix.of(columns.rows(), columns.columns(), (i, j) -> columns.get(i, j) - means[j]);
  }

  /** The cosine with the nearest field of the dipoles along some axes. */
  private double likeness(Matrix pattern, int fromAxis, int toAxis) {
    Matrix own = centred(pattern.pick(placed, new int[] {0}));
    Matrix fields = dipoles.columnRange(fromAxis, toAxis);
    Matrix along = fields.transposeTimes(own);
    return Math.sqrt(
        along.dot(0, Traces.inverse(fields.columnGram(), 1e-6).times(along), 0)
            / own.dot(0, own, 0));
  }

  private int largest(Matrix pattern) {
    double[] sizes = fromUsual(pattern);
    return IntStream.range(0, sizes.length)
        .boxed()
        .max(Comparator.comparingDouble(k -> sizes[k]))
        .orElseThrow();
  }

  /** Electrodes are taken against their median, which the eyes hardly reach. */
  private double[] fromUsual(Matrix pattern) {
    int[] all = IntStream.range(0, pattern.rows()).toArray();
    double usual = electrodes ? Robust.median(all, k -> pattern.get(k, 0)) : 0;
    return Arrays.stream(all).mapToDouble(k -> Math.abs(pattern.get(k, 0) - usual)).toArray();
  }

  private double height(int sensor) {
    return sensors.get(sensor).isPlaced() ? sensors.get(sensor).position().getZ() : 0;
  }

  private static Vector3D potentials(Vector3D electrode) {
    Vector3D sum = Vector3D.ZERO;
    for (int side : new int[] {-1, 1}) {
      Vector3D eye = standard("Fpz").add(new Vector3D(side * EYE.getX(), EYE.getY(), EYE.getZ()));
      Vector3D way = electrode.subtract(eye);
      sum = sum.add(Math.pow(way.getNormSq() + BLUR * BLUR, -1.5), way);
    }
    return sum;
  }

  /** On a typical head: by their names if those place most, or else by the file's places. */
  private static List<Optional<Vector3D>> places(Roles roles, int[] rows) {
    CapNames names =
        CapNames.of(roles.sensors().stream().filter(c -> c.kind() == Channel.EEG).toList());
    List<Channel> used = Arrays.stream(rows).mapToObj(roles.sensors()::get).toList();
    List<Optional<Vector3D>> named =
        used.stream().map(c -> names.find(c, StandardElectrodes.typical())).toList();
    if (2 * named.stream().filter(Optional::isPresent).count()
        > used.stream().filter(Channel::isPlaced).count()) {
      return named;
    }
    List<Optional<Vector3D>> own =
        used.stream()
            .map(c -> Optional.of(c).filter(Channel::isPlaced).map(Channel::position))
            .toList();
    DoubleSummaryStatistics across = range(own, Vector3D::getX);
    DoubleSummaryStatistics along = range(own, Vector3D::getY);
    Vector3D top =
        new Vector3D(
            (across.getMin() + across.getMax()) / 2,
            along.getMax(),
            range(own, Vector3D::getZ).getMax());
    Vector3D typicalTop = new Vector3D(0, standard("Fpz").getY(), standard("Cz").getZ());
    double scale = standard("Fpz").distance(standard("Oz")) / (along.getMax() - along.getMin());
    return own.stream()
        .map(
            place ->
                place
                    .map(p -> typicalTop.add(scale, p.subtract(top)))
                    .filter(p -> Double.isFinite(p.getNorm())))
        .toList();
  }

  private static DoubleSummaryStatistics range(
      List<Optional<Vector3D>> places, ToDoubleFunction<Vector3D> coordinate) {
    return places.stream().flatMap(Optional::stream).mapToDouble(coordinate).summaryStatistics();
  }

  private static Vector3D standard(String electrode) {
    return StandardElectrodes.typical().find(electrode).orElseThrow();
  }
}
