package crosstalk.report;

import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelOrder;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Parcels around a ring, with chords between them.
 *
 * @param angles the parcels' {@link #seats}
 */
public record Ring(Drawing drawing, double x, double y, double radius, double[] angles) {
  private static final int SIDE = 760;

  /** A ring that fills a drawing of its own, with the parcels' names around it. */
  public static Ring labelled(List<String> labels, double[] angles) {
    Ring ring = new Ring(new Drawing(SIDE, SIDE), SIDE / 2.0, SIDE / 2.0, 235, angles);
    for (int i = 0; i < labels.size(); i++) {
      int parcel = i;
      ring.drawing.marked("parcel", labels.get(i), () -> ring.label(parcel, labels.get(parcel)));
    }
    return ring;
  }

  /**
   * Each parcel's angle, clockwise from the top: the front at the top, and the left on the left.
   */
  public static double[] seats(List<Parcel> parcels, Template template) {
    int[] order = ParcelOrder.of(parcels, template);
    int right = (int) parcels.stream().filter(parcel -> parcel.side() == Hemisphere.RIGHT).count();
    return seats(
        order.length,
        right,
        place -> order[place < right ? order.length - 1 - place : place - right]);
  }

  /** The same for regions without sides, in their own order. */
  public static double[] seats(int count) {
    return seats(count, (count + 1) / 2, place -> place);
  }

  /** Leaves a gap at the top, and one after so many parcels. */
  private static double[] seats(int count, int beforeGap, IntUnaryOperator parcelAt) {
    double[] angles = new double[count];
    for (int place = 0; place < count; place++) {
      angles[parcelAt.applyAsInt(place)] =
          (place + (place < beforeGap ? 1 : 2)) * 2 * Math.PI / (count + 2);
    }
    return angles;
  }

  /** Draws an edge, which grows bolder as its strength nears 1. */
  public void chord(int first, int second, int colour, double strength, boolean dashed) {
    String curve =
        Words.format("M%sC%s %s %s", at(first, 1), at(first, 0.5), at(second, 0.5), at(second, 1));
    double width = radius / 235 * (0.6 + 2.6 * strength);
    double opacity = 0.25 + 0.7 * strength;
    drawing.marked(
        "ends", first + " " + second, () -> drawing.path(curve, colour, width, opacity, dashed));
  }

  /** The path data of a circle at a parcel's seat. */
  public String dot(int parcel, double size) {
    return Drawing.circle(x(parcel, radius), y(parcel, radius), size);
  }

  public Figure figure(String caption) {
    return drawing.figure(caption);
  }

  private void label(int parcel, String label) {
    boolean left = angles[parcel] > Math.PI;
    drawing.text(
        label.length() > 27
            ? label.substring(0, 16) + "…" + label.substring(label.length() - 10)
            : label,
        x(parcel, radius + 6),
        y(parcel, radius + 6),
        Math.min(10.5, 0.9 * radius * 2 * Math.PI / (angles.length + 2)),
        left ? "end" : "start",
        Math.toDegrees(angles[parcel]) + (left ? 90 : -90));
  }

  private String at(int parcel, double reach) {
    return Words.format("%.1f %.1f", x(parcel, reach * radius), y(parcel, reach * radius));
  }

  private double x(int parcel, double distance) {
    return x + distance * Math.sin(angles[parcel]);
  }

  private double y(int parcel, double distance) {
    return y - distance * Math.cos(angles[parcel]);
  }
}
