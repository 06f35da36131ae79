package crosstalk.recording;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.ChannelNames;
import java.util.Arrays;
import java.util.Set;

/**
 * Finds how far each epoch of an epochs file overlaps the one before, from the samples themselves:
 * not every format says where its epochs were cut. Second differences are compared, which a
 * baseline or a trend that was taken from each epoch does not change.
 */
final class RepeatedSamples {
  private static final int CHANNELS = 8;

  /** The samples that are looked for in the epoch before. */
  private static final int PROBE = 24;

  /** A repeat fits so many times better than any other shift. Mains hum fits many shifts alike. */
  private static final double CLEAR = 100;

  private RepeatedSamples() {}

  /** For each epoch, the samples at its start that the one before ends with. None if continuous. */
  static int[] count(Recording recording) {
    int length = recording.epochLength();
    int[] repeated = new int[length > 0 ? recording.segments().size() : 0];
    int[] channels = probed(recording);
    if (repeated.length < 2 || length < 2 * PROBE || channels.length == 0) {
      return repeated;
    }
    double[][] before = curvature(recording, channels, 0);
    for (int epoch = 1; epoch < recording.length() / length; epoch++) {
      double[][] own = curvature(recording, channels, epoch);
      // A filter that was applied to each epoch has changed its ends, so the second probe is
      // inside.
      int shift = shift(before, own, 0);
      repeated[epoch] = length - (shift < length ? shift : shift(before, own, length / 8));
      before = own;
    }
    return repeated;
  }

  /** By how much later an epoch begins than the one before; its length if they share nothing. */
  private static int shift(double[][] before, double[][] own, int from) {
    double[] misfits = new double[own[0].length - PROBE - from + 1];
    for (int channel = 0; channel < own.length; channel++) {
      double[] probe = Arrays.copyOfRange(own[channel], from, from + PROBE);
      double size = Arrays.stream(probe).map(value -> value * value).sum();
      if (size > 0 && Double.isFinite(size + Arrays.stream(before[channel]).sum())) {
        for (int shift = 0; shift < misfits.length; shift++) {
          double sum = 0;
          for (int t = 0; t < PROBE; t++) {
            double step = before[channel][shift + from + t] - probe[t];
            sum += step * step;
          }
          misfits[shift] += sum / size;
        }
      }
    }
    int best = 0;
    for (int shift = 1; shift < misfits.length; shift++) {
      best = misfits[shift] < misfits[best] ? shift : best;
    }
    double bar = CLEAR * misfits[best] + 1e-6; // the second term is for rounding errors
    return Arrays.stream(misfits).filter(misfit -> misfit <= bar).count() == 1
        ? best
        : own[0].length + 2;
  }

  private static double[][] curvature(Recording recording, int[] channels, int epoch) {
    int length = recording.epochLength();
    Matrix x = recording.samples().read(channels, new Span(epoch * length, (epoch + 1) * length));
    double[][] curvature = new double[channels.length][length - 2];
    for (int i = 0; i < channels.length; i++) {
      for (int t = 0; t < length - 2; t++) {
        curvature[i][t] = x.get(i, t) - 2 * x.get(i, t + 1) + x.get(i, t + 2);
      }
    }
    return curvature;
  }

  /** Good sensors, spread over all. */
  private static int[] probed(Recording recording) {
    Set<String> bad =
        ChannelNames.mentioned(recording.sensors().names(), recording.sensors().bads());
    int[] good =
        Arrays.stream(recording.megAndEeg())
            .filter(i -> !bad.contains(recording.channel(i).name()))
            .filter(i -> recording.acquisition(i).unusable().isEmpty())
            .toArray();
    return Span.spread(good.length, CHANNELS).map(k -> good[k]).toArray();
  }
}
