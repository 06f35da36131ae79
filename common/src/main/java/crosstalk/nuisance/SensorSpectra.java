package crosstalk.nuisance;

import static crosstalk.nuisance.Nuisance.DECIBELS;

import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.LeastSquares;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.linalg.Svd;
import crosstalk.recording.cleaning.EyeFields;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Welch's spectra of the sensors of one type, and what they show of muscle, eyes and mains.
 *
 * <p>Muscle and eyes are ratios between places at one frequency, so no gain, filter or tilt that
 * all sensors share changes them. Each is the least of that ratio over several ranges of frequency:
 * both artefacts are broad, and a rhythm of the cortex raises only some of the ranges.
 */
final class SensorSpectra {
  /** Edges of ranges, in hertz. Muscle begins near 20 Hz, and many amplifiers end at 45. */
  private static final double[] FAST = {24, 28, 32, 36, 40, 44};

  private static final double[] SLOW = {0.5, 1.5, 2.5, 4};
  private static final double[] BROAD = {2, 4, 8, 16, 32};

  /** Above the flank of 60 Hz. */
  private static final double HIGHEST = 66;

  /** A range with this share of the first one's power lies beyond a low-pass filter. */
  private static final double STOPPED = 0.01;

  /**
   * The share of the total variance that is added in every direction. With less, the filter for the
   * eyes would cancel real eyes too, which never quite have the model's field.
   */
  private static final double LOADING = 0.015;

  private static final int FEWEST_SENSORS = 6;

  private final List<Channel> sensors;
  private final SensorType type;
  private final Matrix projector;
  private final int length;
  private final double rate;
  private final Fourier fourier;

  /** Sums over the windows: a row for each bin, and a covariance for each slow range. */
  private final Matrix power;

  private final List<Matrix> slow = new ArrayList<>();
  private int windows;

  /**
   * For windows of so many samples.
   *
   * @param projector all of the cleaning but the eyes' projectors, whose loss the inverse restores
   */
  SensorSpectra(List<Channel> sensors, Matrix projector, int length, double rate) {
    this.sensors = sensors;
    this.projector = projector;
    this.length = length;
    this.rate = rate;
    type = sensors.get(0).type().orElseThrow();
    fourier = new Fourier(length);
    power = Matrix.zeros(Math.min(fourier.bins(), bin(HIGHEST)), sensors.size());
    ranges(SLOW).forEach(range -> slow.add(Matrix.zeros(sensors.size(), sensors.size())));
  }

  /** Takes a column for each sensor. */
  void add(Matrix window) {
    double[] hann = new double[length];
    Arrays.setAll(hann, t -> Math.pow(Math.sin(Math.PI * t / length), 2));
    Matrix tapered = window.centredColumns().scaleRows(t -> hann[t]);
    Complex spectra =
        Complex.transform(tapered, fourier, new Span(0, power.rows()))
            .map(part -> part.times(projector));
    List<Span> ranges = ranges(SLOW);
    for (Matrix part : List.of(spectra.real(), spectra.imaginary())) {
      Arrays.setAll(power.data(), at -> power.data()[at] + part.data()[at] * part.data()[at]);
      for (int k = 0; k < ranges.size(); k++) {
        slow.get(k).add(1, part.rowRange(ranges.get(k).from(), ranges.get(k).to()).columnGram());
      }
    }
    windows++;
  }

  /**
   * The median sensor's power density, as a mean of decibels over the octaves from 2 to 32 Hz. Zero
   * is 1 µV², fT² or (fT/cm)² a hertz.
   */
  double scale() {
    // The mean square of a Hann window is 3/8.
    double density = 16.0 / 3 / (windows * rate * length * type.unit() * type.unit());
    return Finite.mean(
        ranges(BROAD).stream()
            .mapToDouble(range -> decibels(density * Percentile.median(mean(range)))));
  }

  /**
   * The power within 1 Hz of 50 or 60 Hz over that on its higher flank; zero without a peak, as
   * after a notch filter.
   */
  double mains() {
    return DoubleStream.of(50, 60)
        .filter(hertz -> ranges(hertz - 5, hertz - 3, hertz + 3, hertz + 5).size() == 3)
        .map(
            hertz ->
                level(hertz - 1, hertz + 1.01)
                    - Math.max(level(hertz - 5, hertz - 3), level(hertz + 3, hertz + 5)))
        .filter(Double::isFinite)
        .map(peak -> Math.max(0, peak))
        .max()
        .orElse(Double.NaN);
  }

  /**
   * The fast power that the outer half of the sensors has, on average, over the median of the inner
   * half. The muscles of the forehead, the jaw and the neck lie under the former, and reach few
   * sensors each.
   */
  double muscle() {
    List<Span> ranges = ranges(FAST);
    if (ranges.size() < 2
        || sensors.size() < FEWEST_SENSORS
        || !sensors.stream().allMatch(Channel::isPlaced)) {
      return Double.NaN;
    }
    int[] order = fromCrownToRim();
    int inner = order.length / 2;
    double[] least = new double[order.length - inner];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    double first = Double.NaN;
    for (Span range : ranges) {
      double[] own = mean(range);
      double usual =
          Percentile.median(Arrays.stream(order, 0, inner).mapToDouble(i -> own[i]).toArray());
      first = Double.isNaN(first) ? usual : first;
      if (usual > STOPPED * first) {
        Arrays.setAll(least, k -> Math.min(least[k], own[order[inner + k]] / usual));
      }
    }
    return decibels(Arrays.stream(least).average().orElseThrow());
  }

  /**
   * All slow power over what remains without the eyes'. Theirs is what a beamformer passes that has
   * the fields of a dipole in each eye, and rejects other fields, such as the frontal lobes'.
   *
   * @param cleaning all projectors, the eyes' too
   */
  double eyes(Matrix cleaning) {
    Matrix fields = EyeFields.dipoles(sensors, type);
    if (fields.columns() == 0 || sensors.size() < FEWEST_SENSORS || slow.size() < 2) {
      return Double.NaN;
    }
    Matrix basis = Svd.of(fields).u();
    double least = Double.POSITIVE_INFINITY;
    for (Matrix sum : slow) {
      Matrix left = cleaning.times(sum).times(cleaning);
      double total = left.trace();
      if (!(total > 0)) {
        return Double.NaN;
      }
      Matrix covariance = left.scaleColumns(j -> 1 / total);
      Matrix weighted = Eigen.of(covariance).apply(value -> 1 / (value + LOADING)).times(basis);
      Matrix filters = LeastSquares.solve(basis.transposeTimes(weighted), weighted.transpose());
      least = Math.min(least, filters.times(covariance).timesTranspose(filters).trace());
    }
    return -decibels(1 - least);
  }

  /** The sensors by their angle from the array's own axis, so that its frame does not matter. */
  private int[] fromCrownToRim() {
    Points places = Channel.positions(sensors);
    Vector3D centre = Sphere.fit(places).centre();
    Points directions = places.map(place -> place.subtract(centre)).unit();
    Vector3D axis = directions.mean();
    return Ranking.ascending(
            IntStream.range(0, places.size()), i -> -directions.get(i).dotProduct(axis))
        .toArray();
  }

  /** The mean over all sensors and some frequencies, in decibels. */
  private double level(double low, double high) {
    return decibels(Finite.mean(Arrays.stream(mean(new Span(bin(low), bin(high))))));
  }

  /** Each sensor's mean over some bins. */
  private double[] mean(Span bins) {
    Matrix own = power.rowRange(bins.from(), bins.to());
    double[] means = new double[sensors.size()];
    Arrays.setAll(means, i -> Finite.mean(Arrays.stream(own.column(i))));
    return means;
  }

  /** The bins between these edges, for each range that has any and ends below the Nyquist rate. */
  private List<Span> ranges(double... edges) {
    return IntStream.range(1, edges.length)
        .filter(k -> edges[k] < rate / 2)
        .mapToObj(k -> new Span(bin(edges[k - 1]), bin(edges[k])))
        .filter(bins -> bins.length() > 0)
        .toList();
  }

  /** The first bin at or above a frequency. */
  private int bin(double hertz) {
    return (int) Math.ceil(hertz * length / rate - 1e-6);
  }

  private static double decibels(double ratio) {
    return ratio > 0 && Double.isFinite(ratio) ? DECIBELS * Math.log(ratio) : Double.NaN;
  }
}
