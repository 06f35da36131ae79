package crosstalk.simulation.hubs;

import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Cell;
import crosstalk.report.Drawing;
import crosstalk.report.Figure;
import crosstalk.report.Palette;
import crosstalk.report.Ring;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.StarNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** An HCPmat as a ring of parcels: the left hemisphere on the left, and the front at the top. */
final class HubRing {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 300;
  private static final double RADIUS = 135;
  private static final double MIDDLE = 245;
  private static final int EDGE = Palette.BLUE;
  private static final int HIT = Palette.GREEN;
  private static final int WRONG = Palette.RED;
  private static final int SPOKE = Palette.ORANGE;
  private static final int OTHER = 0xb4bcc6;

  private final double[] angles;
  private final BitSet onSpokes = new BitSet();

  HubRing(List<Parcel> parcels, HubPlan plan, Template template) {
    angles = Ring.seats(parcels, template);
    for (StarNetwork.Spoke spoke : plan.network().spokes()) {
      Arrays.stream(HubRecovery.overlapping(parcels, spoke.vertices())).forEach(onSpokes::set);
    }
  }

  Figure draw(HubRecovery recovery) {
    Drawing drawing = new Drawing(WIDTH, HEIGHT);
    Ring ring = new Ring(drawing, MIDDLE, HEIGHT / 2.0 + 4, RADIUS, angles);
    Matrix probabilities = recovery.graph().probabilities();
    for (int j = 0; j < angles.length; j++) {
      for (int i = 0; i < j; i++) {
        double share = probabilities.get(i, j);
        if (share > 0) {
          ring.chord(i, j, EDGE, 0.6 * share, false);
        }
      }
    }
    for (int i = 0; i < angles.length; i++) {
      drawing.fill(ring.dot(i, onSpokes.get(i) ? 3.2 : 1.8), onSpokes.get(i) ? SPOKE : OTHER, 1);
    }
    for (int i = 0; i < angles.length; i++) {
      if (recovery.graph().isHub(i)) {
        drawing.fill(ring.dot(i, 4.5), recovery.isTrueHub(i) ? HIT : WRONG, 1);
      } else if (recovery.isTrueHub(i)) {
        drawing.path(ring.dot(i, 4), WRONG, 1.6, 1, false);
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
}
