package crosstalk.recording.cleaning;

import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.CapNames;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorType;
import crosstalk.sensors.StandardElectrodes;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What the eyes look like at the sensors of one type: as a dipole in each eye, the two alike. */
public final class EyeFields {
  /** The right eye's dipole from Fpz, in metres, where it best fits measured patterns. */
  private static final Vector3D EYE = new Vector3D(0.04, -0.04, -0.045);

  /** Metres by which the skull and the eye's size blur the dipole. */
  private static final double BLUR = 0.03;

  private static final int FEWEST_PLACES = 5;

  /** How much less like the model a magnetic pattern may be, as heads sit differently. */
  private static final double IN_A_HELMET = 0.15;

  /** How much less like the eyes a pattern may be if an EOG channel follows it. */
  private static final double WITH_EOG = 0.05;

  /** The least size of a glance on one side of the head, as a share of that on the other. */
  private static final double BALANCE = 0.3;

  /** Which way the eyes or the lids move. */
  enum Direction {
    VERTICAL,
    SIDEWAYS
  }

  private final int count;
  private final SensorType type;
  private final boolean electrodes;
  private final int[] near;

  /**
   * The sensors at which the model holds, and its fields there for dipoles along x, y and z. Planar
   * gradiometers see too much of the details that it lacks.
   */
  private final int[] placed;

  private final Matrix dipoles;

  EyeFields(ChannelRoles roles, int[] rows, SensorType type) {
    List<Channel> sensors = Arrays.stream(rows).mapToObj(roles.sensors()::get).toList();
    count = rows.length;
    this.type = type;
    electrodes = type == SensorType.EEG;
    EyePosition helmet = EyePosition.of(sensors.stream().filter(Channel::isPlaced).toList());
    IntPredicate isNear =
        electrodes
            ? k -> roles.isNearTheEyes(rows[k], rows)
            : k -> helmet.isAtFrontRim(sensors.get(k));
    near = IntStream.range(0, count).filter(isNear).toArray();
    Map<Integer, Vector3D> fields = fields(roles.sensors(), sensors, type);
    placed = fields.keySet().stream().mapToInt(k -> k).toArray();
    List<double[]> bySensor = fields.values().stream().map(Vector3D::toArray).toList();
    dipoles = Traces.asUsed(Matrix.ofColumns(3, bySensor).transpose(), type);
  }

  /**
   * The fields at these sensors of dipoles along x, y and z, a column each. There are none unless
   * the model holds at every sensor.
   */
  public static Matrix dipoles(List<Channel> sensors, SensorType type) {
    Map<Integer, Vector3D> fields = fields(sensors, sensors, type);
    if (fields.size() < sensors.size() && type == SensorType.EEG) {
      fields.clear();
      byPosition(positions(sensors)).forEach((k, place) -> fields.put(k, potentials(place)));
    }
    List<double[]> bySensor = fields.values().stream().map(Vector3D::toArray).toList();
    return fields.size() < sensors.size()
        ? Matrix.zeros(sensors.size(), 0)
        : Traces.asUsed(Matrix.ofColumns(3, bySensor).transpose(), type);
  }

  /** By index among the used sensors, which are some of the recording's. */
  private static Map<Integer, Vector3D> fields(
      List<Channel> recorded, List<Channel> used, SensorType type) {
    Map<Integer, Vector3D> fields = new TreeMap<>();
    if (type == SensorType.EEG) {
      places(recorded, used).forEach((k, place) -> fields.put(k, potentials(place)));
    } else if (type == SensorType.MAG) {
      EyePosition helmet = EyePosition.of(used.stream().filter(Channel::isPlaced).toList());
      positions(used).keySet().forEach(k -> fields.put(k, helmet.fields(used.get(k))));
    }
    if (fields.size() < FEWEST_PLACES) {
      fields.clear();
    }
    return fields;
  }

  /** Patterns to start a search from, given the covariance in which to search. */
  List<Matrix> guesses(Direction direction, Matrix covariance) {
    List<Matrix> all = new ArrayList<>();
    if (placed.length > 0) {
      double[] moment =
          direction == Direction.SIDEWAYS ? new double[] {1, 0, 0} : new double[] {0, 0.5, 1};
      all.add(spread(dipoles.times(new Matrix(3, 1, moment)), placed));
    }
    if (near.length > 0 && (placed.length == 0 || !electrodes)) {
      Matrix strongest =
          Eigen.largest(covariance.pick(near, near), Math.min(2, near.length)).vectors();
      IntStream.range(0, strongest.columns())
          .forEach(j -> all.add(spread(strongest.columnRange(j, j + 1), near)));
    }
    return all;
  }

  /**
   * Whether the eyes could give a pattern. A glance to the side need not be level, so it may have a
   * vertical part. An EOG channel has the last word only where nothing is known of the sensors'
   * places, as it picks up the frontal lobes too.
   */
  boolean explain(Matrix pattern, Direction direction, boolean inEog, double likeness) {
    double least = likeness - (inEog ? WITH_EOG : 0);
    if (placed.length == 0) {
      return near.length == 0 ? inEog : isLargestInFront(pattern);
    } else if (direction == Direction.VERTICAL) {
      return resembles(pattern, 1, 3, least);
    }
    return resembles(pattern, 0, 1, least)
        || (electrodes && resembles(pattern, 0, 3, least) && isTwoSided(pattern));
  }

  /** Whether a pattern is known to be that of a glance to the side. */
  boolean isSideways(Matrix pattern, boolean inEog, double likeness) {
    return placed.length > 0
        ? explain(pattern, Direction.SIDEWAYS, /* inEog= */ false, likeness)
        : inEog && explain(pattern, Direction.SIDEWAYS, /* inEog= */ true, likeness);
  }

  /** Whether the eyes could be largest at the sensor with this place among the rows. */
  boolean isNear(int sensor) {
    return Arrays.stream(near).anyMatch(k -> k == sensor);
  }

  boolean isLargestInFront(Matrix pattern) {
    return isNear(largest(pattern));
  }

  /** Whether a pattern times a size reaches so many volts. Any magnetic one does. */
  boolean reaches(Matrix pattern, double size, double volts) {
    return !electrodes || size * fromUsual(pattern)[largest(pattern)] >= volts;
  }

  /** Whether it has a cosine with the nearest field of the dipoles along some axes. */
  private boolean resembles(Matrix pattern, int fromAxis, int toAxis, double least) {
    Matrix own = Traces.asUsed(pattern.pickRows(placed), type);
    Matrix fields = dipoles.columnRange(fromAxis, toAxis);
    Matrix along = fields.transposeTimes(own);
    Matrix moment = Traces.inverse(fields.columnGram(), 1e-6).times(along);
    double cosine = Math.sqrt(along.dot(0, moment, 0) / own.dot(0, own, 0));
    return electrodes
        ? cosine >= least
        : cosine >= least - IN_A_HELMET && isLargestInFront(pattern);
  }

  /** A column for some sensors, with zeros for the others. */
  private Matrix spread(Matrix column, int[] sensors) {
    Matrix all = Matrix.zeros(count, 1);
    IntStream.range(0, sensors.length).forEach(k -> all.set(sensors[k], 0, column.get(k, 0)));
    return all;
  }

  /** A glance raises one temple as it lowers the other. A source in one hemisphere does not. */
  private boolean isTwoSided(Matrix pattern) {
    double usual = Robust.median(placed, k -> pattern.get(k, 0));
    double[] products = new double[2];
    double[] squares = new double[2];
    for (int i = 0; i < placed.length; i++) {
      double expected = dipoles.get(i, 0);
      products[expected < 0 ? 0 : 1] += expected * (pattern.get(placed[i], 0) - usual);
      squares[expected < 0 ? 0 : 1] += expected * expected;
    }
    double ratio = (products[0] / squares[0]) / (products[1] / squares[1]);
    return ratio >= BALANCE && ratio <= 1 / BALANCE;
  }

  private int largest(Matrix pattern) {
    double[] sizes = fromUsual(pattern);
    return Ranking.argMax(IntStream.range(0, sizes.length), k -> sizes[k]);
  }

  /** Electrodes are taken against their median, which the eyes hardly reach. */
  private double[] fromUsual(Matrix pattern) {
    double usual = electrodes ? Robust.median(pattern.rows(), k -> pattern.get(k, 0)) : 0;
    return Arrays.stream(pattern.column(0)).map(value -> Math.abs(value - usual)).toArray();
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

  /**
   * The electrodes that can be placed on a typical head, by index: by their names if those place
   * most, or else by the file's positions.
   */
  private static Map<Integer, Vector3D> places(List<Channel> recorded, List<Channel> used) {
    CapNames names = CapNames.of(recorded.stream().filter(c -> c.kind() == Channel.EEG).toList());
    Map<Integer, Vector3D> named = new TreeMap<>();
    for (int k = 0; k < used.size(); k++) {
      int index = k;
      names.find(used.get(k), StandardElectrodes.typical()).ifPresent(at -> named.put(index, at));
    }
    Map<Integer, Vector3D> own = positions(used);
    return 2 * named.size() > own.size() ? named : byPosition(own);
  }

  /** Moves and scales a cap's own positions onto the typical head, in place. */
  private static Map<Integer, Vector3D> byPosition(Map<Integer, Vector3D> own) {
    Points points = Points.of(List.copyOf(own.values()));
    DoubleSummaryStatistics across = points.range(0);
    DoubleSummaryStatistics along = points.range(1);
    double middle = (across.getMin() + across.getMax()) / 2;
    Vector3D top = new Vector3D(middle, along.getMax(), points.range(2).getMax());
    Vector3D typicalTop = new Vector3D(0, standard("Fpz").getY(), standard("Cz").getZ());
    double scale = standard("Fpz").distance(standard("Oz")) / (along.getMax() - along.getMin());
    own.replaceAll((k, place) -> typicalTop.add(scale, place.subtract(top)));
    own.values().removeIf(place -> !Double.isFinite(place.getNorm()));
    return own;
  }

  /** Of the sensors that have one, by index. */
  private static Map<Integer, Vector3D> positions(List<Channel> sensors) {
    Map<Integer, Vector3D> positions = new TreeMap<>();
    for (int k = 0; k < sensors.size(); k++) {
      if (sensors.get(k).isPlaced()) {
        positions.put(k, sensors.get(k).position());
      }
    }
    return positions;
  }

  private static Vector3D standard(String electrode) {
    return StandardElectrodes.typical().find(electrode).orElseThrow();
  }
}
