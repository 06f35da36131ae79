package crosstalk.io.ctf;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import crosstalk.recording.Axes;
import crosstalk.recording.Recording;
import crosstalk.sensors.CapShape;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A head's shape in a Polhemus {@code .pos} file, in metres and the file's own frame. A line holds
 * a number, a name, both or neither, and then x, y and z.
 *
 * @param landmarks on the skin
 * @param coils CTF's three, which are worn near the landmarks and define its head frame
 */
public record HeadShapeFile(
    String name, Points points, Optional<Fiducials> landmarks, Optional<Fiducials> coils) {
  private static final List<String> LANDMARKS =
      List.of(
          "lpa|le|left|leftear|fidt9", "nas?|nasion|nz|nose|fidnz", "rpa|re|right|rightear|fidt10");
  private static final List<String> COILS =
      List.of("(hpi|hlc)-?l|lcoil", "(hpi|hlc)-?n|ncoil", "(hpi|hlc)-?r|rcoil");

  private static final int CTF_GRADIOMETER = 5001;

  /** More points do not improve a fit, and a scanner gives a hundred times as many. */
  private static final int MOST_POINTS = 1000;

  private record Row(String label, Vector3D position) {
    boolean is(String names) {
      return label.matches("(?i)" + names);
    }
  }

  public static HeadShapeFile read(Bytes file) {
    CtfTextFile text = CtfTextFile.of(file);
    List<Row> given = new ArrayList<>();
    for (String line : text.lines()) {
      List<String> words = CtfTextFile.words(line);
      if (words.size() >= 3 && !line.matches("(#|%|//).*")) {
        // With seven words, the stylus's three angles follow the position.
        int end = words.size() == 7 ? 4 : words.size();
        double[] xyz = text.numbers(String.join(" ", words.subList(0, end)), 3);
        given.add(new Row(end > 3 ? words.get(end - 4) : "", new Vector3D(xyz)));
      }
    }
    given.removeIf(row -> row.position.getNorm() == 0);
    double unit = unit(Points.of(given.stream().map(Row::position).toList()));
    List<Row> rows =
        given.stream().map(row -> new Row(row.label, row.position.scalarMultiply(unit))).toList();
    List<Vector3D> skin =
        rows.stream()
            .filter(row -> Stream.concat(LANDMARKS.stream(), COILS.stream()).noneMatch(row::is))
            .map(Row::position)
            .toList();
    int kept = Math.min(skin.size(), MOST_POINTS);
    return new HeadShapeFile(
        file.name(),
        Points.of(kept, i -> skin.get((int) ((long) i * skin.size() / kept))),
        three(rows, LANDMARKS),
        three(rows, COILS));
  }

  /**
   * The recording with this shape in its head frame. The three points that both have tie them
   * together; if the file has none, its axes do.
   *
   * @param axes of the file's frame; if unstated, CTF's and then Neuromag's are tried
   */
  public Recording addTo(Recording recording, Axes axes) {
    Digitisation own = recording.measurement().digitisation();
    boolean ctf =
        recording.sensors().ofKind(Channel.MEG).stream()
            .anyMatch(c -> c.coilType() == CTF_GRADIOMETER);
    Optional<Fiducials> shared = ctf ? coils.or(() -> landmarks) : landmarks.or(() -> coils);
    boolean framed =
        own.fiducials().isPresent()
            || recording.sensors().channels().stream()
                .noneMatch(c -> c.type().isPresent() && c.isPlaced());
    if (points.size() == 0) {
      return recording.withNote("gets no head shape from " + name + ", which lists no point");
    }
    Optional<Transform> tie =
        framed && shared.isPresent()
            ? Optional.of(fromHeadFrame(shared.get().toHead(Frame.HEAD), own))
            : tieByAxes(axes, own);
    if (tie.isEmpty()) {
      return recording.withNote(
          "does not get the head shape of "
              + name
              + ", as no fiducials relate the two, and its points do not lie as a head does in"
              + " the head's frame");
    }
    Transform toHead = tie.get();
    Optional<Fiducials> touched = landmarks.or(() -> coils).map(three -> three.map(toHead::apply));
    // Where the recording's fiducials are coils, the landmarks are the template's better partners.
    Optional<Fiducials> fiducials =
        ctf && coils.isPresent() ? touched : own.fiducials().or(() -> touched);
    Points shape = points.map(toHead::apply);
    return recording.withDigitisation(
        new Digitisation(fiducials, shape, own.electrodes(), own.markers()));
  }

  private Optional<Transform> tieByAxes(Axes axes, Digitisation own) {
    boolean stated = axes != Axes.UNSTATED;
    return (stated ? Stream.of(axes) : Stream.of(Axes.FRONT_LEFT_UP, Axes.RIGHT_FRONT_UP))
        .map(tried -> byAxes(tried, own))
        .filter(change -> CapShape.isInHeadFrame(points.map(change::apply), stated))
        .findFirst();
  }

  /** A recording's frame may lie a little off that of its own fiducials. */
  private static Transform fromHeadFrame(Transform toHead, Digitisation own) {
    return own.fiducials()
        .map(three -> toHead.then(three.toHead(Frame.HEAD).inverse()))
        .orElse(toHead);
  }

  /** CTF's frame begins half way between the ears, and its x axis goes through the nasion. */
  private static Transform byAxes(Axes axes, Digitisation own) {
    Transform turn = axes.toHead(Optional.empty());
    if (axes != Axes.FRONT_LEFT_UP || own.fiducials().isEmpty()) {
      return fromHeadFrame(turn, own);
    }
    Fiducials three = own.fiducials().get();
    Vector3D origin = new Vector3D(0.5, three.left(), 0.5, three.right());
    Vector3D front = three.nasion().subtract(origin);
    Vector3D right = front.crossProduct(three.right().subtract(origin).crossProduct(front));
    Fiducials square = new Fiducials(origin.subtract(right), three.nasion(), origin.add(right));
    return turn.then(square.toHead(Frame.HEAD).inverse());
  }

  /** The format's own unit is the centimetre, but copies come in metres and millimetres. */
  private static double unit(Points points) {
    double extent = points.size() < 4 ? 20 : points.extent();
    return extent < 1 ? 1 : extent < 70 ? 1e-2 : 1e-3;
  }

  /** The three named points, each averaged over the times that it was digitised. */
  private static Optional<Fiducials> three(List<Row> rows, List<String> names) {
    List<Vector3D> means =
        names.stream()
            .map(name -> rows.stream().filter(row -> row.is(name)).map(Row::position).toList())
            .filter(touches -> !touches.isEmpty())
            .map(touches -> Points.of(touches).mean())
            .toList();
    return Fiducials.of(means).filter(Fiducials::areApart);
  }
}
