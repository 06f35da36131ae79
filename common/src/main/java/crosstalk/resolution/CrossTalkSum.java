package crosstalk.resolution;

import crosstalk.geometry.IndexGroups;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;

/** Adds up a block of cross-talk maps, subject after subject: expand, take the size, morph, add. */
public final class CrossTalkSum {
  /** Sources in one product: enough to repay encoding the weights, few enough to stay in cache. */
  private static final int SOURCES_AT_ONCE = 512;

  private final CrossTalkTotals totals;
  private final float[] product;
  private float[][] bySource = new float[0][];

  public CrossTalkSum(int rows, int gridSize) {
    totals = CrossTalkTotals.empty(rows, gridSize);
    product = new float[rows * SOURCES_AT_ONCE];
  }

  public CrossTalkTotals totals() {
    return totals;
  }

  /** Adds the rvCTF of each parcel, given as grid vertices, in which the subject has a source. */
  public void addParcels(SubjectResolution subject, List<int[]> parcels) {
    Registration registration = subject.registration();
    IndexGroups residents = registration.residents();
    IndexGroups lost = IndexGroups.byKey(registration.lostHomes(), registration.morph().gridSize());
    List<int[]> sources = parcels.stream().map(residents::ofAll).toList();
    for (int row = 0; row < parcels.size(); row++) {
      totals.subjects()[row] += Math.min(1, sources.get(row).length);
      totals.sources()[row] += sources.get(row).length;
      totals.lost()[row] += lost.ofAll(parcels.get(row)).length;
    }
    add(subject, subject.resolution().firstComponents(sources));
  }

  /** Adds the CTF of the source nearest to each of a run of grid vertices. */
  public void addVertices(SubjectResolution subject, Span vertices) {
    int[] sources =
        Arrays.copyOfRange(subject.registration().nearestSources(), vertices.from(), vertices.to());
    Arrays.setAll(totals.subjects(), row -> totals.subjects()[row] + 1);
    add(subject, subject.resolution().left().pickColumns(sources));
  }

  private void add(SubjectResolution subject, FloatMatrix weights) {
    FloatMatrix right = subject.resolution().right();
    int rows = totals.rows();
    float[][] kept = bySource;
    if (kept.length < right.columns()) {
      bySource = new float[right.columns()][];
      Arrays.setAll(bySource, source -> source < kept.length ? kept[source] : new float[rows]);
    }
    for (Span sources : Span.cut(right.columns(), SOURCES_AT_ONCE)) {
      weights.transposeTimes(right.columnRange(sources.from(), sources.to()), product);
      for (int s = 0; s < sources.length(); s++) {
        System.arraycopy(product, s * rows, bySource[sources.from() + s], 0, rows);
        dropSigns(bySource[sources.from() + s]);
      }
    }
    subject.registration().morph().addTo(bySource, totals.byVertex());
  }

  private static void dropSigns(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i]);
    }
  }
}
