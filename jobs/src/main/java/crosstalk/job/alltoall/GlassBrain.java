package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.fault.Words;
import crosstalk.report.Drawing;
import crosstalk.report.Figure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Clusters seen through the brain from three sides, over its sharpest resolution along each line of
 * sight.
 */
public final class GlassBrain {
  private static final int PANEL = 250;
  private static final int STRONGER = 0xc2403a;
  private static final int WEAKER = 0x1f6f8b;
  private static final int SHADES = 6;

  /** The axes across and up, and what lies at the left and right. */
  private record View(int across, int up, String left, String right) {}

  private static final List<View> VIEWS =
      List.of(
          new View(1, 2, "back", "front"),
          new View(0, 2, "left", "right"),
          new View(0, 1, "left", "right"));

  private final Lattice lattice;
  private final double cell;
  private final Drawing drawing = new Drawing(3 * PANEL, PANEL);

  public GlassBrain(Lattice lattice, double[] fwhm) {
    this.lattice = lattice;
    cell = (PANEL - 34.0) / Arrays.stream(lattice.shape()).max().orElseThrow();
    DoubleSummaryStatistics range = Arrays.stream(fwhm).map(Math::log).summaryStatistics();
    for (View view : VIEWS) {
      for (int shade = 0; shade < SHADES; shade++) {
        double widest = range.getMax() - (range.getMax() - range.getMin()) * shade / SHADES;
        IntStream sharper =
            IntStream.range(0, fwhm.length).filter(v -> Math.log(fwhm[v]) <= widest);
        drawing.fill(outline(view, sharper), 0x5a6675, 0.085);
      }
      int left = PANEL * VIEWS.indexOf(view);
      drawing.text(view.left, left + 22, PANEL - 8, 11, "start", 0);
      drawing.text(view.right, left + PANEL - 22, PANEL - 8, 11, "end", 0);
    }
  }

  /** Both ends, and a line between those of the peak; a doubtful cluster is pale and dashed. */
  public void add(PairCluster cluster, String label, boolean doubtful) {
    int colour = cluster.sign() > 0 ? STRONGER : WEAKER;
    int first = cluster.pairs().first()[0];
    int second = cluster.pairs().second()[0];

    for (View view : VIEWS) {
      double x1 = x(view, first);
      double y1 = y(view, first);
      double x2 = x(view, second);
      double y2 = y(view, second);
      drawing.fill(outline(view, cluster.voxels()), colour, doubtful ? 0.15 : 0.45);
      String line = Words.format("M%.1f %.1fL%.1f %.1f", x1, y1, x2, y2);
      drawing.path(line, colour, doubtful ? 1 : 2, 1, doubtful);
      drawing.fill(Drawing.circle(x1, y1, 2.6) + Drawing.circle(x2, y2, 2.6), colour, 1);
      drawing.text(label, (x1 + x2) / 2 + 4, (y1 + y2) / 2 - 7, 11, "start", 0);
    }
  }

  /** A ring about a voxel. */
  public void ring(int voxel) {
    for (View view : VIEWS) {
      drawing.path(Drawing.circle(x(view, voxel), y(view, voxel), 7), 0x1c2430, 1.5, 1, false);
    }
  }

  public Figure figure(String caption) {
    return drawing.figure(caption);
  }

  /** A rectangle for each run of cells that the voxels cover. */
  private String outline(View view, IntStream voxels) {
    int width = lattice.shape()[view.across] + 1;
    BitSet covered = new BitSet();
    voxels.forEach(
        v -> covered.set(lattice.cell(v, view.across) + width * lattice.cell(v, view.up)));
    StringBuilder path = new StringBuilder();
    for (int from = covered.nextSetBit(0);
        from >= 0;
        from = covered.nextSetBit(covered.nextClearBit(from))) {
      int row = from / width;
      long left = Math.round(across(view, from % width - 0.5));
      long right = Math.round(across(view, covered.nextClearBit(from) % width - 0.5));
      long top = Math.round(up(view, row + 0.5));
      long bottom = Math.round(up(view, row - 0.5));
      path.append("M" + left + " " + top + "H" + right + "V" + bottom + "H" + left + "Z");
    }
    return path.toString();
  }

  private double x(View view, int voxel) {
    return across(view, lattice.cell(voxel, view.across));
  }

  private double y(View view, int voxel) {
    return up(view, lattice.cell(voxel, view.up));
  }

  private double across(View view, double place) {
    return PANEL * (VIEWS.indexOf(view) + 0.5)
        + cell * (place + 0.5 - lattice.shape()[view.across] / 2.0);
  }

  private double up(View view, double place) {
    return PANEL / 2.0 - 6 - cell * (place + 0.5 - lattice.shape()[view.up] / 2.0);
  }
}
