package crosstalk.connectivity;

import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Signals;
import crosstalk.geometry.Points;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers the {@link EpochValues} of one band and extraction. */
public final class EpochCollector {
  private final int parcels;
  private final int measuredStep;
  private final int furtherStep;
  private final boolean keepsSeries;
  private final List<double[]> powers = new ArrayList<>();
  private final List<List<double[]>> strengths;
  private final List<List<double[]>> degrees;
  private final List<FloatMatrix> series = new ArrayList<>();

  /**
   * Time series are thinned to no fewer than three samples a cycle of the band's upper edge, and to
   * no less than twice the end of the filter's slope.
   *
   * @param step the measures see one in so many samples
   */
  EpochCollector(int parcels, int measures, Band band, double rate, int step, boolean keepsSeries) {
    this.keepsSeries = keepsSeries;
    this.parcels = parcels;
    measuredStep = step;
    furtherStep =
        Math.max(1, (int) (rate / step / Math.max(3 * band.high(), 2 * (band.high() + 2))));
    strengths = Stream.<List<double[]>>generate(ArrayList::new).limit(measures).toList();
    degrees = Stream.<List<double[]>>generate(ArrayList::new).limit(measures).toList();
  }

  /** The bytes that the time series of so many samples take. */
  long seriesBytes(long samples) {
    return keepsSeries ? Float.BYTES * samples * parcels / measuredStep / furtherStep : 0;
  }

  /** The bytes that the values of so many epochs take: here, once gathered, and once encoded. */
  long valueBytes(long epochs) {
    return 3L * Double.BYTES * epochs * parcels * (1 + strengths.size() + degrees.size());
  }

  public void addPower(double[] relative) {
    powers.add(relative);
  }

  /** Takes one epoch's matrix. */
  public void addNetwork(int measure, Matrix found) {
    Matrix values = Matrix.of(parcels, parcels, (i, j) -> (found.get(i, j) + found.get(j, i)) / 2);
    strengths.get(measure).add(GraphMeasures.strengths(values));
    degrees.get(measure).add(GraphMeasures.degreesInTree(values));
  }

  void addSeries(Signals epoch) {
    if (keepsSeries) {
      Matrix signals = epoch.analytic().real();
      int kept = (signals.rows() + furtherStep - 1) / furtherStep;
      series.add(Matrix.of(kept, parcels, (t, j) -> signals.get(t * furtherStep, j)).toFloats());
    }
  }

  EpochValues values(Points positions) {
    return new EpochValues(
        positions,
        matrix(powers),
        strengths.stream().map(this::matrix).toList(),
        degrees.stream().map(this::matrix).toList(),
        series,
        measuredStep * furtherStep);
  }

  private Matrix matrix(List<double[]> epochs) {
    return Matrix.of(parcels, epochs.size(), (parcel, epoch) -> epochs.get(epoch)[parcel]);
  }
}
