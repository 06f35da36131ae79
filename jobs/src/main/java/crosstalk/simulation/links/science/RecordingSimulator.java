package crosstalk.simulation.links.science;

import crosstalk.forward.Forward;
import crosstalk.geometry.Points;
import crosstalk.inverse.ChannelChoice;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Records {@link Rhythms} in small patches of one head's cortex, over pink background activity and
 * the head's own sensor noise. The currents and the channels' gains differ a little from what the
 * forward solution says, as real ones do. It knows no atlas, and threads may share it.
 */
public final class RecordingSimulator {
  private static final int BACKGROUND_SOURCES = 500;

  /**
   * The background's amplitude in the band, over that of the sensor noise. The rhythms have 0.5 to
   * 1.5 times the background's.
   */
  private static final double BACKGROUND = 3;

  /** Between patches' centres, in metres. */
  private static final double APART = 0.04;

  private final LinkDesign design;
  private final Forward forward;
  private final int[] rows;
  private final int[] cortex;
  private final Points positions;
  private final Points normals;

  /** The standard deviation of each channel's noise, in units of which the data are made. */
  private final double[] deviations;

  private final Matrix colouring;

  /** Takes the sources on which patches may be centred. */
  public RecordingSimulator(
      LinkDesign design, Forward forward, ChannelChoice choice, int[] cortex) {
    this.design = design;
    this.forward = forward;
    this.cortex = cortex;
    rows = choice.rows();
    positions = forward.layout().positions();
    normals = forward.layout().normals();
    Matrix noise = choice.noise().values();
    // A reference electrode has no noise of its own.
    double mean = noise.trace() / rows.length;
    deviations = new double[rows.length];
    Arrays.setAll(deviations, i -> Math.sqrt(noise.get(i, i) > 0 ? noise.get(i, i) : mean));
    Matrix correlations =
        Matrix.of(
            rows.length, rows.length, (i, j) -> noise.get(i, j) / (deviations[i] * deviations[j]));
    colouring = Eigen.of(correlations).root();
  }

  /** A case with so many links. */
  public LinkedCase draw(int links, SplittableRandom random) {
    Rhythms rhythms = new Rhythms(design, links, random);
    Fourier fourier = new Fourier(design.samples());
    Matrix signals = rhythms.signals(fourier);
    List<int[]> patches = patches(signals.columns(), random);
    double[] gains =
        Arrays.stream(deviations)
            .map(noise -> (1 + design.gainError() * random.nextGaussian()) / noise)
            .toArray();
    Matrix fields = fields(patches, gains, random).scaleColumns(j -> random.nextDouble(0.7, 1.4));
    List<int[]> scattered =
        random
            .ints(BACKGROUND_SOURCES, 0, cortex.length)
            .mapToObj(at -> new int[] {cortex[at]})
            .toList();
    Matrix background = Eigen.of(fields(scattered, gains, random).rowGram()).root();
    double[] pink = new double[fourier.bins()];
    Arrays.setAll(pink, bin -> 1 / Math.max(1, bin / (double) design.seconds()));
    Span band = design.band().bins(design.samples(), design.rate());
    double level = BACKGROUND * Math.sqrt(power(colouring) * band.length() / fourier.bins());
    double pinkShare =
        Arrays.stream(pink, band.from(), band.to()).sum() / Arrays.stream(pink).sum();

    Matrix data =
        colouring.times(
            Matrix.of(colouring.columns(), design.samples(), (i, t) -> random.nextGaussian()));
    data.add(
        level / Math.sqrt(power(background) * pinkShare),
        background.timesTranspose(noise(background.columns(), pink, fourier, random)));
    data.add(
        level * design.strength() * random.nextDouble(0.5, 1.5) / Math.sqrt(power(fields)),
        fields.timesTranspose(signals));
    return new LinkedCase(
        recording(data),
        rhythms.links().stream()
            .map(ends -> new LinkedCase.TrueLink(patches.get(ends[0]), patches.get(ends[1])))
            .toList());
  }

  private Recording recording(Matrix data) {
    SensorArray all = forward.layout().sensors();
    List<Channel> used = Arrays.stream(rows).mapToObj(all.channels()::get).toList();
    return new Recording(
        "a simulated recording",
        new SensorArray(used, List.of(), all.deviceToHead()),
        List.of(),
        design.rate(),
        design.samples(),
        0,
        List.of(),
        (channels, span) ->
            Matrix.of(
                channels.length,
                span.length(),
                (i, t) -> deviations[channels[i]] * data.get(channels[i], span.from() + t)));
  }

  /** Draws patches of 3 to 8 mm in radius. Where there is little room, they lie closer together. */
  private List<int[]> patches(int count, SplittableRandom random) {
    List<int[]> patches = new ArrayList<>();
    for (int failures = 0; patches.size() < count; ) {
      int source = cortex[random.nextInt(cortex.length)];
      Vector3D centre = positions.get(source);
      double apart = APART * Math.min(1, 2 - failures / 500.0);
      if (patches.stream().allMatch(patch -> positions.get(patch[0]).distance(centre) >= apart)) {
        double radius = random.nextDouble(0.003, 0.008);
        IntStream others =
            IntStream.range(0, positions.size())
                .filter(other -> other != source && positions.get(other).distance(centre) < radius);
        patches.add(IntStream.concat(IntStream.of(source), others).toArray());
      } else {
        failures++;
      }
    }
    return patches;
  }

  /** A column for each patch. A forward solution with fixed orientations allows no tilt. */
  private Matrix fields(List<int[]> patches, double[] gains, SplittableRandom random) {
    Matrix fields = Matrix.zeros(rows.length, patches.size());
    for (int p = 0; p < patches.size(); p++) {
      double tilt = Math.toRadians(design.tilt() * random.nextDouble());
      Vector3D axis =
          new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      Matrix sum = Matrix.zeros(rows.length, 1);
      for (int source : patches.get(p)) {
        Vector3D normal = normals.get(source);
        Vector3D current =
            new Vector3D(
                Math.cos(tilt), normal, Math.sin(tilt), axis.crossProduct(normal).normalize());
        Matrix gain = forward.gain(rows, new Span(source, source + 1));
        sum.add(
            1.0 / patches.get(p).length,
            gain.columns() == 1 ? gain : gain.times(new Matrix(3, 1, current.toArray())));
      }
      fields.setColumns(p, sum.scaleRows(i -> gains[i]));
    }
    return fields;
  }

  /** Independent signals of unit variance with this power spectrum, a column each. */
  private Matrix noise(int count, double[] powers, Fourier fourier, SplittableRandom random) {
    int samples = design.samples();
    double total = Arrays.stream(powers).sum();
    double[] sizes =
        Arrays.stream(powers).map(power -> samples / 2.0 * Math.sqrt(power / total)).toArray();
    Matrix signals = Matrix.zeros(samples, count);
    double[] spectrum = new double[2 * sizes.length];
    for (int j = 0; j < count; j++) {
      Arrays.setAll(spectrum, at -> sizes[at / 2] * random.nextGaussian());
      System.arraycopy(fourier.inverse(spectrum), 0, signals.data(), j * samples, samples);
    }
    return signals;
  }

  private static double power(Matrix fields) {
    return Arrays.stream(fields.data()).map(value -> value * value).sum();
  }
}
