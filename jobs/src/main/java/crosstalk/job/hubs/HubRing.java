package crosstalk.job.hubs;

import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Cell;
import crosstalk.report.Drawing;
import crosstalk.report.Figure;
import crosstalk.simulation.StarNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An HCPmat as a ring of parcels: the left hemisphere on the left, and the front at the top. */
final class HubRing {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 300;
  private static final double RADIUS = 135;
  private static final double MIDDLE = 245;
  private static final int EDGE = 0x1f6f8b;
  private static final int HIT = 0x3d9a50;
  private static final int WRONG = 0xc2403a;
  private static final int SPOKE = 0xe08a00;
  private static final int OTHER = 0xb4bcc6;

  private final double[] angles;
  private final BitSet onSpokes = new BitSet();

  HubRing(List<Parcel> parcels, HubPlan plan) {
    angles = new double[parcels.size()];
    Points positions = plan.patches().cortex().positions();
    double[] fronts =
        parcels.stream().mapToDouble(one -> positions.pick(one.vertices()).mean().getY()).toArray();
    for (Hemisphere side : Hemisphere.values()) {
      List<Integer> order =
          IntStream.range(0, parcels.size())
              .filter(i -> parcels.get(i).side() == side)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -fronts[i]))
              .toList();
      for (int place = 0; place < order.size(); place++) {
        angles[order.get(place)] =
            (side == Hemisphere.LEFT ? -1 : 1) * Math.PI * (place + 1) / (order.size() + 1);
      }
    }
    for (StarNetwork.Spoke spoke : plan.network().spokes()) {
      Arrays.stream(HubRecovery.overlapping(parcels, spoke.vertices())).forEach(onSpokes::set);
    }
  }

  Figure draw(HubRecovery recovery) {
    Drawing drawing = new Drawing(WIDTH, HEIGHT);
    Matrix probabilities = recovery.graph().probabilities();
    for (int j = 0; j < angles.length; j++) {
      for (int i = 0; i < j; i++) {
        double share = probabilities.get(i, j);
        if (share > 0) {
          drawing.path(
              "M" + at(i, 1) + "C" + at(i, 0.6) + " " + at(j, 0.6) + " " + at(j, 1),
              EDGE,
              0.5 + share,
              0.1 + 0.6 * share,
              false);
        }
      }
    }
    for (int i = 0; i < angles.length; i++) {
      drawing.fill(dot(i, onSpokes.get(i) ? 3.2 : 1.8), onSpokes.get(i) ? SPOKE : OTHER, 1);
    }
    for (int i = 0; i < angles.length; i++) {
      if (recovery.graph().isHub(i)) {
        drawing.fill(dot(i, 4.5), recovery.isTrueHub(i) ? HIT : WRONG, 1);
      } else if (recovery.isTrueHub(i)) {
        drawing.path(dot(i, 4), WRONG, 1.6, 1, false);
      }
    }
    drawing.text("front", MIDDLE, 6, 11, "middle", 0);
    drawing.text(Words.count(recovery.hits(), "hit"), 4, 130, 13, "start", 0);
    drawing.text(recovery.misses() + " missed", 4, 150, 13, "start", 0);
    drawing.text(Words.count(recovery.falseAlarms(), "false alarm"), 4, 170, 13, "start", 0);
    return drawing.figure(
        Words.format(
            "%s, %s: R %s",
            recovery.measureName(), recovery.scenario(), Cell.of(recovery.r(), 2).text()));
  }

  private String dot(int parcel, double radius) {
    return Drawing.circle(x(parcel, 1), y(parcel, 1), radius);
  }

  private String at(int parcel, double reach) {
    return Words.format("%.1f %.1f", x(parcel, reach), y(parcel, reach));
  }

  private double x(int parcel, double reach) {
    return MIDDLE + reach * RADIUS * Math.sin(angles[parcel]);
  }

  private double y(int parcel, double reach) {
    return HEIGHT / 2.0 + 4 - reach * RADIUS * Math.cos(angles[parcel]);
  }
}
