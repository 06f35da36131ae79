package crosstalk.sensors;

import crosstalk.geometry.Contour;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.SurfaceProjector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The 10-20, 10-10 and 10-05 systems on one scalp, as fractions of arcs between the nasion, the
 * inion and the ear points (Oostenveld and Praamstra, "The five percent electrode system for
 * high-resolution EEG and ERP measurements"). All is in head coordinates.
 */
public final class StandardElectrodes {
  /** From the nasion to the inion, in steps of 5%. */
  private static final List<String> ROWS =
      List.of("N NFp Fp AFp AF AFF F FFC FC FCC C CCP CP CPP P PPO PO POO O OI I".split(" "));

  /** A row's name at the sides of the head, where the C is a T. */
  private static final Map<String, String> TEMPORAL =
      Map.of(
          "FFC", "FFT", "FC", "FT", "FCC", "FTT", "C", "T", "CCP", "TTP", "CP", "TP", "CPP", "TPP");

  /** The old names of the 10-20 system, and the anterior temporal pair of clinical montages. */
  private static final Map<String, String> OLD =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "T1", "FT9", "T2", "FT10");

  /** No file marks the inion: it is taken this far above the plane of the fiducials. */
  private static final double INION = Math.toRadians(12);

  /** What labels add to an electrode's name, apart from a reference electrode's name. */
  private static final Pattern DECORATION =
      Pattern.compile("^\\s*EEG[\\s._:-]*|[\\s_:-]+(REF|LE|AR|AVG?|CAR)[\\s.]*$|[\\s._]");

  /** The whole system on an ellipsoid of an adult's size. */
  private static final StandardElectrodes TYPICAL =
      inHeadFrame(
          Icosphere.of(3)
              .map(
                  p ->
                      new Vector3D(
                          0.082 * p.getX(), 0.012 + 0.105 * p.getY(), 0.035 + 0.1 * p.getZ())));

  private static final Map<String, String> SPELLINGS = spellings();

  private final Mesh scalp;
  private final Fiducials fiducials;
  private final Map<String, Vector3D> places = new LinkedHashMap<>();

  /** From Fpz to Oz by way of T7, and then the same by way of T8. */
  private final List<List<Vector3D>> circumference = new ArrayList<>();

  public StandardElectrodes(Mesh scalp, Fiducials fiducials) {
    this.scalp = scalp;
    this.fiducials = fiducials;
    Vector3D inion = new Contour(scalp, Vector3D.ZERO, Vector3D.MINUS_J, Vector3D.PLUS_K).at(INION);
    Vector3D top = Vector3D.PLUS_K;
    for (int i = 0; i < 3; i++) { // Cz halves both arcs, and each arc is laid through it
      top = arc(fiducials.nasion(), top, inion, 2).get(1);
      top = arc(fiducials.left(), top, fiducials.right(), 2).get(1);
    }
    List<Vector3D> midline = arc(fiducials.nasion(), top, inion, 20);
    List<Vector3D> across = arc(fiducials.left(), top, fiducials.right(), 20);
    for (int row = 0; row <= 20; row++) {
      places.put(ROWS.get(row) + "z", midline.get(row));
    }
    for (int side = 0; side < 2; side++) {
      for (int level = 0; level < 3; level++) {
        ring(midline, across.get(side == 0 ? level : 20 - level), level, side);
      }
    }
    for (int row = 3; row < 18; row++) {
      row(ROWS.get(row));
    }
    ears();
  }

  /** For a scalp whose fiducials are not known: they lie where the head frame's axes leave it. */
  public static StandardElectrodes inHeadFrame(Mesh scalp) {
    Contour plane = new Contour(scalp, Vector3D.ZERO, Vector3D.MINUS_I, Vector3D.PLUS_J);
    return new StandardElectrodes(
        scalp, new Fiducials(plane.at(0), plane.at(Math.PI / 2), plane.at(Math.PI)));
  }

  /** On no head in particular: good enough to tell front from back and left from right. */
  public static StandardElectrodes typical() {
    return TYPICAL;
  }

  /** The standard name in a label such as {@code EEG FP1-REF}, {@code Fc5.} or {@code T3}. */
  public static Optional<String> nameOf(String label) {
    return Optional.ofNullable(
        SPELLINGS.get(DECORATION.matcher(label.toUpperCase(Locale.ROOT)).replaceAll("")));
  }

  /** All standard names, the old ones included. */
  public static List<String> names() {
    return Stream.concat(TYPICAL.places.keySet().stream(), OLD.keySet().stream().sorted()).toList();
  }

  public Optional<Vector3D> find(String label) {
    return nameOf(label).map(places::get);
  }

  /**
   * A place that is given as makers of caps do.
   *
   * @param down from Cz, as a share of the way to the ring of Fpz, T7, Oz and T8
   * @param round the share of that ring from Oz, by way of the right ear
   */
  Vector3D at(double down, double round) {
    List<Vector3D> half = circumference.get(round < 0.5 ? 1 : 0);
    double steps = 40 * Math.abs(round - 0.5);
    int step = Math.min(19, (int) steps);
    Vector3D rim = new Vector3D(step + 1 - steps, half.get(step), steps - step, half.get(step + 1));
    Vector3D centre = new Vector3D(0.5, place("T7"), 0.5, place("T8"));
    Contour meridian = new Contour(scalp, centre, place("Cz"), rim);
    return meridian.along(meridian.angleOf(rim), down);
  }

  public Fiducials fiducials() {
    return fiducials;
  }

  private List<Vector3D> arc(Vector3D from, Vector3D via, Vector3D to, int parts) {
    return Contour.through(scalp, from, via, to).divide(0, Math.PI, parts);
  }

  /** Divides an arc into as many parts before its middle point as after it. */
  private List<Vector3D> halves(Vector3D from, Vector3D via, Vector3D to, int parts) {
    Contour contour = Contour.through(scalp, from, via, to);
    List<Vector3D> points = new ArrayList<>(contour.divide(0, contour.angleOf(via), parts));
    points.addAll(contour.divide(contour.angleOf(via), Math.PI, parts).subList(1, parts + 1));
    return points;
  }

  /** Half way round the head, at 0%, 5% or 10% of its height; side 0 is the left. */
  private void ring(List<Vector3D> midline, Vector3D lateral, int level, int side) {
    List<Vector3D> ring = halves(midline.get(level), lateral, midline.get(20 - level), 10);
    if (level == 2) {
      circumference.add(ring);
    }
    for (int step = 1; step < 20; step++) {
      int fromEnd = Math.min(step, 20 - step);
      String name =
          fromEnd <= 2
              ? ROWS.get(step < 10 ? level : 20 - level) + (1 + side) + (fromEnd == 1 ? "h" : "")
              : name(ROWS.get(step), 10 - level, side);
      places.put(name, ring.get(step));
    }
  }

  private void row(String row) {
    List<Vector3D> points =
        halves(place(name(row, 8, 0)), place(row + "z"), place(name(row, 8, 1)), 8);
    for (int step = 1; step < 8; step++) {
      places.put(name(row, step, 0), points.get(8 - step));
      places.put(name(row, step, 1), points.get(8 + step));
    }
  }

  /** Steps from the midline count 1h, 1, 3h, 3 and so on at the left, and 2h, 2 … at the right. */
  private static String name(String row, int step, int side) {
    return (step >= 7 ? TEMPORAL.getOrDefault(row, row) : row)
        + ((step - 1) / 2 * 2 + 1 + side)
        + (step % 2 == 1 ? "h" : "");
  }

  /** The lobes lie below the ear points, and the mastoids below and behind them. */
  private void ears() {
    SurfaceProjector projector = new SurfaceProjector(scalp);
    double width = fiducials.left().distance(fiducials.right());
    for (int side = 0; side < 2; side++) {
      Vector3D ear = side == 0 ? fiducials.left() : fiducials.right();
      places.put("A" + (1 + side), projector.nearest(ear.add(width / 7, Vector3D.MINUS_K)).point());
      places.put(
          "M" + (1 + side), projector.nearest(ear.add(width / 8, new Vector3D(0, -1, -1))).point());
    }
  }

  private Vector3D place(String name) {
    return Optional.ofNullable(places.get(name)).orElseThrow();
  }

  private static Map<String, String> spellings() {
    Map<String, String> spellings = new HashMap<>(OLD);
    TYPICAL.places.keySet().forEach(name -> spellings.put(name.toUpperCase(Locale.ROOT), name));
    return spellings;
  }
}
