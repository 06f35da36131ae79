package crosstalk.io.matlab;

import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Axes;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Compensation;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * FieldTrip's grad, as FIF describes MEG sensors. Its frame stands for the device's, and each
 * channel gets its maker's coil.
 */
final class FieldTripHelmet {
  private static final Pattern UNIT = Pattern.compile("([fpn]?)T(?:/([cdm]?m))?");

  /** FieldTrip puts Vectorview's loops this far above the channel's position, in metres. */
  private static final double VECTORVIEW_LIFT = 3e-4;

  /** No coil of FIF's: a head model refuses it by name. */
  private static final int UNKNOWN_COIL = 0;

  private final SensorTable grad;
  private final List<String> names;
  private final String system;
  private final double metres;
  private final List<String> balancing;
  private final int grade;
  private final Map<String, Channel> channels = new HashMap<>();

  /** References whose coils are wound against those of their FIF type. */
  private final Set<String> reversed = new HashSet<>();

  /** The weights of the references in each channel, if all that have any were kept. */
  private final Optional<Compensation> weights;

  /** A loop of a channel, and the direction in which it counts the field. */
  private record Loop(Vector3D position, Vector3D direction) {}

  FieldTripHelmet(SensorTable grad, List<String> names) {
    this.grad = grad;
    this.names = names;
    system = grad.text("type").toLowerCase(Locale.ROOT);
    List<String> own = names.stream().filter(grad::has).toList();
    double radius =
        ElectrodePositions.radius(own.stream().map(name -> grad.point(name, "chanpos")));
    // A helmet's radius is about half again a head's, and half a metre from a dewar's origin.
    String bySize = ElectrodePositions.unitOf(radius / 2);
    metres =
        ElectrodePositions.metres(grad.text("unit"))
            .orElse(ElectrodePositions.metres(bySize).orElseThrow());
    balancing =
        grad.field("balance").field("current").texts().stream()
            .filter(step -> !step.matches("none|"))
            .toList();
    grade =
        balancing.stream()
            .filter(step -> step.matches("G[123]BR"))
            .mapToInt(step -> step.charAt(1) - '0')
            .max()
            .orElse(0);
    weights = weights(own);
    own.forEach(name -> channels.put(name, describe(name)));
  }

  Optional<Channel> channel(String name) {
    return Optional.ofNullable(channels.get(name));
  }

  /**
   * The header's unit, or else grad's. Converting grad to centimetres changes its unit of
   * gradients, but not the samples, which stay per metre.
   */
  String unit(String name, String inHeader) {
    if (!inHeader.isEmpty()) {
      return inHeader;
    }
    String field =
        grad.text(name, "chanunit").replaceFirst("/.*", "").replaceFirst("^(unknown|)$", "T");
    return isPlanar(name) ? field + "/m" : field;
  }

  /** To tesla, or to tesla per metre. */
  OptionalDouble factor(String name, String unit) {
    Matcher parts = UNIT.matcher(unit);
    if (!parts.matches() || (parts.group(2) != null && !isPlanar(name))) {
      return OptionalDouble.empty();
    }
    double tesla = Map.of("f", 1e-15, "p", 1e-12, "n", 1e-9).getOrDefault(parts.group(1), 1.0);
    double per =
        parts.group(2) == null ? 1 : ElectrodePositions.metres(parts.group(2)).orElseThrow();
    return OptionalDouble.of((reversed.contains(name) ? -1 : 1) * tesla / per);
  }

  /** Adds the head's position and the compensation to a recording of these channels. */
  Recording addTo(Recording recording) {
    if (channels.isEmpty()) {
      return recording;
    }
    Optional<Fiducials> landmarks =
        ElectrodePositions.landmarks(grad.landmarks())
            .map(three -> three.map(at -> at.scalarMultiply(metres)));
    Axes axes = grad.text("coordsys").isEmpty() ? makersAxes() : grad.axes();
    Transform toHead = axes.toHead(landmarks);
    Digitisation points = recording.measurement().digitisation();
    boolean posed = axes != Axes.UNSTATED || landmarks.isPresent();
    Transform pose = new Transform(Frame.DEVICE, Frame.HEAD, toHead.linear(), toHead.shift());
    SensorArray sensors =
        new SensorArray(recording.sensors().channels(), recording.sensors().bads(), pose);
    Optional<Fiducials> fiducials =
        landmarks.map(three -> three.map(toHead::apply)).or(points::fiducials);
    Measurement measurement =
        new Measurement(
            sensors, posed, points.withFiducials(fiducials), weights.map(this::rewound));
    return recording.withMeasurement(measurement).withNotes(notes(axes, landmarks.isPresent()));
  }

  private List<String> notes(Axes axes, boolean landmarks) {
    List<String> notes = new ArrayList<>();
    if (axes == Axes.FRONT_LEFT_UP && !landmarks) {
      notes.add(
          "has no landmarks in grad.fid, so its head frame is the maker's turned by a right angle,"
              + " which can lie some millimetres from the one that landmarks give");
    }
    if (grade > 0 && weights.isEmpty()) {
      notes.add(
          "is at CTF compensation grade "
              + grade
              + " and lacks reference channels or their weights, which a head model needs");
    }
    List<String> mixing = balancing.stream().filter(step -> !step.matches("G[123]BR")).toList();
    if (!mixing.isEmpty()) {
      notes.add(
          "had its MEG channels mixed ("
              + Words.some(mixing)
              + " in grad.balance), which a head model here does not follow");
    }
    if (channels.keySet().stream()
        .anyMatch(name -> grad.text(name, "chanunit").matches(".*/[cdm]m"))) {
      notes.add(
          "has gradients in "
              + grad.text("unit")
              + " in grad; its samples are taken to be per metre, unless hdr.chanunit says"
              + " otherwise");
    }
    return notes;
  }

  /** FieldTrip reads sensors in the maker's head frame, and older versions did not say so. */
  private Axes makersAxes() {
    return system.matches("(ctf|bti|4d).*")
        ? Axes.FRONT_LEFT_UP
        : system.matches("(neuromag|itab).*") ? Axes.RIGHT_FRONT_UP : Axes.UNSTATED;
  }

  private boolean isPlanar(String name) {
    return grad.text(name, "chantype").equals("megplanar");
  }

  private boolean isReference(String name) {
    return grad.text(name, "chantype").startsWith("ref");
  }

  private Channel describe(String name) {
    String type = grad.text(name, "chantype");
    Vector3D position = grad.point(name, "chanpos").scalarMultiply(metres);
    Vector3D normal = grad.point(name, "chanori");
    Vector3D along = Vector3D.NaN;
    int coil = coil(type);
    List<Loop> loops = isPlanar(name) || type.equals("refgrad") ? pair(name, position) : List.of();
    if (!loops.isEmpty()) {
      Vector3D apart = loops.get(0).position.subtract(loops.get(1).position);
      Vector3D first = loops.get(0).direction.normalize();
      boolean sideBySide = Math.abs(apart.normalize().dotProduct(first)) < 0.5;
      // A planar pair counts the field along the normal at its +x end.
      double sign = isPlanar(name) && first.dotProduct(normal) < 0 ? -1 : 1;
      normal = first.scalarMultiply(sign);
      along = sideBySide ? apart.scalarMultiply(sign) : along;
      if (isReference(name) && sideBySide && coil != UNKNOWN_COIL) {
        coil++;
      } else if (isReference(name) && weights.isPresent()) {
        // FieldTrip gives the middle of the pair; a head model needs its first loop.
        position = loops.get(0).position;
        if (apart.dotProduct(normal) > 0) {
          normal = normal.negate();
          reversed.add(name);
        }
      }
    }
    double[] location = new double[12];
    if (Channel.isKnown(position)
        && Channel.isKnown(normal)
        && (!isPlanar(name) || Channel.isKnown(along))) {
      Vector3D z = normal.normalize();
      Vector3D y = z.crossProduct(along);
      y = Channel.isKnown(y) ? y.normalize() : z.orthogonal();
      Vector3D centre =
          system.equals("neuromag306") ? position.subtract(VECTORVIEW_LIFT, z) : position;
      location = Points.of(List.of(centre, y.crossProduct(z), y, z)).xyz();
    }
    return new Channel(
        name,
        isReference(name) ? Channel.REFERENCE : Channel.MEG,
        isReference(name) ? coil : coil | (grade << 16),
        isPlanar(name) ? Channel.TESLA_PER_METRE : Channel.TESLA,
        location);
  }

  /** FIF's coil type. The caller adds 1 for a reference whose loops lie side by side. */
  private int coil(String type) {
    String maker = system.replaceFirst("^(ctf|bti|yokogawa|ricoh)\\d*(grad)?$", "$1");
    return switch (maker + " " + type) {
      case "neuromag306 megplanar" -> 3012;
      case "neuromag306 megmag" -> 3024;
      case "neuromag122 megplanar" -> 2;
      case "ctf meggrad" -> 5001;
      case "ctf refmag" -> 5002;
      case "ctf refgrad" -> 5003;
      case "bti megmag" -> 4001;
      case "bti meggrad" -> 4002;
      case "bti refmag" -> 4003;
      case "bti refgrad" -> 4004;
      case "yokogawa meggrad", "ricoh meggrad" -> 6001;
      case "yokogawa refmag", "ricoh refmag" -> 6002;
      default -> type.endsWith("mag") ? 2000 : UNKNOWN_COIL;
    };
  }

  /** A gradiometer's two loops: the heaviest in its row of tra, if they lie around its position. */
  private List<Loop> pair(String name, Vector3D position) {
    if (!(grad.field("tra") instanceof MatValue.Numeric tra) || grad.row(name) >= tra.rows()) {
      return List.of();
    }
    int row = grad.row(name);
    IntStream all = IntStream.range(0, (int) (tra.size() / tra.rows()));
    List<Loop> loops =
        Ranking.ascending(all.filter(j -> tra.get(row, j) != 0), j -> -Math.abs(tra.get(row, j)))
            .limit(2)
            .mapToObj(j -> loop(j, tra.get(row, j)))
            .filter(loop -> Channel.isKnown(loop.direction))
            .toList();
    if (loops.size() < 2 || loops.get(0).direction.dotProduct(loops.get(1).direction) >= 0) {
      return List.of();
    }
    Vector3D one = loops.get(0).position;
    Vector3D other = loops.get(1).position;
    boolean around = one.add(other).distance(position.scalarMultiply(2)) < 4e-3;
    return around && one.distance(other) > 1e-3 ? loops : List.of();
  }

  private Loop loop(int index, double weight) {
    return new Loop(
        SensorTable.point(grad.field("coilpos"), index).scalarMultiply(metres),
        SensorTable.point(grad.field("coilori"), index).scalarMultiply(weight));
  }

  /** FieldTrip adds the references; FIF subtracts them. */
  private Optional<Compensation> weights(List<String> own) {
    MatValue montage = grad.field("balance").field("G" + grade + "BR");
    List<String> after = montage.field("labelnew").texts();
    List<String> before = montage.field("labelold", "labelorg").texts();
    List<String> rows = own.stream().filter(name -> !isReference(name)).toList();
    if (!(montage.field("tra") instanceof MatValue.Numeric tra)
        || tra.rows() != after.size()
        || tra.size() != (long) after.size() * before.size()
        || rows.isEmpty()
        || !new HashSet<>(after).containsAll(rows)) {
      return Optional.empty();
    }
    int[] at = rows.stream().mapToInt(after::indexOf).toArray();
    IntPredicate mixedIn =
        j ->
            IntStream.of(at)
                .anyMatch(i -> tra.get(i, j) != 0 && !after.get(i).equals(before.get(j)));
    int[] used = IntStream.range(0, before.size()).filter(mixedIn).toArray();
    List<String> references = IntStream.of(used).mapToObj(before::get).toList();
    boolean kept = references.stream().allMatch(name -> names.contains(name) && isReference(name));
    if (!kept || used.length == 0 || used.length >= names.size()) {
      return Optional.empty();
    }
    Matrix matrix = Matrix.of(at.length, used.length, (i, j) -> -tra.get(at[i], used[j]));
    return Optional.of(new Compensation(rows, references, matrix));
  }

  private Compensation rewound(Compensation given) {
    return new Compensation(
        given.channels(),
        given.references(),
        given.weights().scaleColumns(j -> reversed.contains(given.references().get(j)) ? -1 : 1));
  }
}
