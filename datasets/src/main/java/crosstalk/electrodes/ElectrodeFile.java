package crosstalk.electrodes;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.recording.Axes;
import crosstalk.results.Json;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.Fiducials;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import crosstalk.table.WordLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Electrode positions in a {@code .sfp}, {@code .elc} or BIDS {@code electrodes.tsv} file. The
 * head's size tells metres, centimetres and millimetres apart, and the fiducials give the head
 * frame.
 */
public final class ElectrodeFile {
  private static final String KIND = "an electrode layout";
  private static final String FRAME = "EEGCoordinateSystem";
  private static final List<String> FIDUCIALS =
      List.of("lpa|fidt9|leftear", "nas|nasion|nz|fidnz", "rpa|fidt10|rightear");

  /** Metres from the points' middle: a newborn's head to more than any adult's. */
  private static final double SMALLEST = 0.03;

  private static final double LARGEST = 0.16;

  private record Point(String name, Vector3D position) {}

  private ElectrodeFile() {}

  /** With the BIDS sidecar, if one lies beside it. */
  public static ElectrodeLayout read(Location file) {
    return readInAnyFrame(file, system(file));
  }

  /** Whether its sidecar names a coordinate system that is tied to the head. */
  public static boolean statesAxes(Location file) {
    return axes(system(file)) != Axes.UNSTATED;
  }

  private static JsonNode system(Location file) {
    return sidecar(file).map(Json::read).orElseGet(Json::object);
  }

  /** For a transform that begins in the head frame: stops if the layout cannot be brought there. */
  public static ElectrodeLayout readInHeadFrame(Location file) {
    JsonNode system = system(file);
    ElectrodeLayout layout = readInAnyFrame(file, system);
    if (layout.fiducials().isEmpty() && system.has(FRAME) && axes(system) == Axes.UNSTATED) {
      throw InputException.in(
          file.name(),
          "is in the coordinate system "
              + Words.quote(system.path(FRAME).asText())
              + " and has no fiducials",
          "Add rows named NAS, LPA and RPA, or AnatomicalLandmarkCoordinates to its"
              + " coordsystem.json.");
    }
    return layout;
  }

  /** With the keys of a {@code coordsystem.json}. Axes that nothing tells are taken as they are. */
  public static ElectrodeLayout readInAnyFrame(Location file, JsonNode system) {
    TextFile text = file.read(bytes -> TextFile.read(bytes, KIND));
    List<Point> points =
        switch (file.fileName().toLowerCase(Locale.ROOT).replaceFirst(".*\\.", "")) {
          case "sfp" -> sfp(WordLines.of(text));
          case "elc" -> elc(WordLines.of(text));
          case "tsv", "csv" -> table(text);
          default ->
              throw InputException.in(
                  file.name(),
                  "is no layout that Crosstalk knows",
                  "Give a .sfp or .elc file, or a .tsv with the columns name, x, y and z.");
        };
    return layout(points, system, file.name());
  }

  /** The {@code coordsystem.json} of a BIDS {@code electrodes.tsv}. */
  public static Optional<Location> sidecar(Location file) {
    String name = file.fileName().replaceFirst("electrodes\\.tsv$", "coordsystem.json");
    return name.equals(file.fileName())
        ? Optional.empty()
        : Optional.of(file.parent().resolve(name)).filter(Location::exists);
  }

  private static List<Point> sfp(WordLines text) {
    String remedy = "Each line of a .sfp file is a name, then x, y and z.";
    List<Point> points = new ArrayList<>();
    for (WordLines.Line line : text.lines()) {
      int at = line.words().size() - 3;
      Vector3D position = new Vector3D(text.numbers(line, at > 0 ? at : -1, 3, remedy));
      points.add(new Point(String.join(" ", line.words().subList(0, at)), position));
    }
    return points;
  }

  /** A position may have its name and a colon before it; else the names follow the word Labels. */
  private static List<Point> elc(WordLines text) {
    String remedy =
        "An .elc file has the word Positions, a line of x, y and z for each electrode, the word"
            + " Labels, and their names.";
    int first = text.indexOf("Positions") + 1;
    int labels = text.indexOf("Labels");
    if (first == 0 || labels < first) {
      throw InputException.in(text.file(), "lacks its positions or its labels", remedy);
    }
    int count = labels - first;
    List<WordLines.Line> rest =
        text.lines().stream()
            .skip(labels + 1L)
            .takeWhile(line -> !line.words().get(0).matches("Number\\w+=.*"))
            .toList();
    List<String> names =
        rest.size() == count
            ? rest.stream().map(line -> String.join(" ", line.words())).toList()
            : rest.stream().flatMap(line -> line.words().stream()).toList();
    if (names.size() != count) {
      throw InputException.in(
          text.file(), Words.format("has %d positions but %d labels", count, names.size()), remedy);
    }
    List<Point> points = new ArrayList<>();
    for (WordLines.Line line : text.lines().subList(first, labels)) {
      Vector3D position = new Vector3D(text.numbers(line, line.words().size() - 3, 3, remedy));
      points.add(new Point(names.get(points.size()), position));
    }
    return points;
  }

  private static List<Point> table(TextFile text) {
    String remedy = "It needs the columns name, x, y and z, with n/a where a position is unknown.";
    TextTable table =
        TextTable.read(text, cell -> TextTable.plain(cell).equals("name"))
            .orElseThrow(() -> InputException.in(text.name(), "has no column called name", remedy));
    List<String> columns = table.columns().stream().map(TextTable::plain).toList();
    if (!columns.containsAll(List.of("x", "y", "z"))) {
      throw InputException.in(
          text.name(), "has only the columns " + Words.some(table.columns()), remedy);
    }
    WordLines lines = new WordLines(text.name(), List.of());
    int[] wanted = Stream.of("name", "x", "y", "z").mapToInt(columns::indexOf).toArray();
    List<Point> points = new ArrayList<>();
    for (TextTable.Row row : table.rows()) {
      List<String> cells = Arrays.stream(wanted).mapToObj(row.cells()::get).toList();
      if (!cells.get(1).matches("(?i)n/a|nan|")) {
        double[] position = lines.numbers(new WordLines.Line(row.line(), cells), 1, 3, remedy);
        points.add(new Point(cells.get(0), new Vector3D(position)));
      }
    }
    return points;
  }

  private static ElectrodeLayout layout(List<Point> listed, JsonNode system, String file) {
    Limits.SOURCES.check(file, listed.size());
    List<Point> points = listed.stream().filter(point -> point.position.getNorm() > 0).toList();
    Predicate<Point> isShape = point -> point.name.matches("(?i)headshape.*");
    List<Point> electrodes =
        points.stream()
            .filter(isShape.negate())
            .filter(point -> !point.name.matches("(?i)" + String.join("|", FIDUCIALS)))
            .toList();
    List<String> names = electrodes.stream().map(Point::name).toList();
    if (Limits.CHANNELS.check(file, names.size()) < 4) {
      throw InputException.in(
          file, "places fewer than four electrodes", "Give the positions of the whole cap.");
    }
    Optional<String> repeated = ChannelNames.repeated(names).map(Words::quote);
    if (repeated.isPresent()) {
      throw InputException.in(
          file, "names the electrode " + repeated.get() + " twice", "Give each a name of its own.");
    }
    double unit = unit(positions(electrodes), file);
    Optional<Fiducials> fiducials =
        fiducials(points, unit, file).or(() -> fiducials(landmarks(system), unit, file));
    Points cap = positions(electrodes).map(position -> position.scalarMultiply(unit));
    if (fiducials.isPresent() && fiducials.get().points().mean().distance(cap.mean()) > LARGEST) {
      throw InputException.in(
          file,
          "has fiducials that lie far from its electrodes",
          "Give both in one coordinate system, or leave the fiducials out.");
    }
    Transform toHead =
        fiducials
            .map(found -> found.toHead(Frame.MRI))
            .orElseGet(() -> axes(system).toHead(Optional.empty()));
    UnaryOperator<Vector3D> place = position -> toHead.apply(position.scalarMultiply(unit));
    return new ElectrodeLayout(
        names,
        positions(electrodes).map(place),
        fiducials.map(found -> found.map(toHead::apply)),
        positions(points.stream().filter(isShape).toList()).map(place));
  }

  private static double unit(Points points, String file) {
    Vector3D middle = points.mean();
    double size = points.stream().mapToDouble(middle::distance).average().orElseThrow();
    for (double unit : new double[] {1, 1e-2, 1e-3}) {
      if (unit * size > SMALLEST && unit * size < LARGEST) {
        return unit;
      }
    }
    throw InputException.in(
        file,
        "has electrodes about "
            + Words.number(size)
            + " from their middle, which is no head in metres, centimetres or millimetres",
        "Scale them to the size of the head; a layout on the unit sphere needs about 95 mm.");
  }

  private static Optional<Fiducials> fiducials(List<Point> points, double unit, String file) {
    List<Vector3D> three =
        FIDUCIALS.stream()
            .flatMap(
                names ->
                    points.stream().filter(point -> point.name.matches("(?i)" + names)).limit(1))
            .map(point -> point.position.scalarMultiply(unit))
            .toList();
    if (three.size() < 3) {
      return Optional.empty();
    }
    Fiducials found = new Fiducials(three.get(0), three.get(1), three.get(2)).inMetres();
    if (!found.areApart()
        || found.points().extent() < SMALLEST
        || found.points().extent() > 2 * LARGEST) {
      throw InputException.in(
          file,
          "has fiducials that lie in a line, or as on no head",
          "Mend the nasion and the two ear points.");
    }
    return Optional.of(found);
  }

  /**
   * The sidecar's landmarks, if they are in the electrodes' system. Their size tells their unit.
   */
  private static List<Point> landmarks(JsonNode system) {
    String frame = system.path(FRAME).asText();
    return Stream.of("AnatomicalLandmark", "Fiducials")
        .filter(key -> system.path(key + "CoordinateSystem").asText(frame).equals(frame))
        .flatMap(key -> system.path(key + "Coordinates").properties().stream())
        .filter(entry -> entry.getValue().size() == 3)
        .map(entry -> new Point(entry.getKey(), position(entry.getValue())))
        .filter(point -> point.position.getNorm() > 0)
        .toList();
  }

  private static Vector3D position(JsonNode xyz) {
    return new Vector3D(xyz.path(0).asDouble(), xyz.path(1).asDouble(), xyz.path(2).asDouble());
  }

  /** Those that a {@code coordsystem.json} states. */
  public static Axes axes(JsonNode system) {
    return axes(system.path(FRAME).asText());
  }

  /** Those of one of BIDS's coordinate systems. */
  public static Axes axes(String system) {
    return switch (system) {
      case "CapTrak", "Captrak", "ElektaNeuromag", "NeuromagElektaMEGIN" -> Axes.RIGHT_FRONT_UP;
      case "CTF", "EEGLAB", "EEGLAB-HJ", "4DBti", "KitYokogawa" -> Axes.FRONT_LEFT_UP;
      default -> Axes.UNSTATED;
    };
  }

  private static Points positions(List<Point> points) {
    return Points.of(points.stream().map(Point::position).toList());
  }
}
