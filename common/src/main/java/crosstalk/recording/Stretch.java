package crosstalk.recording;

import crosstalk.io.Numbers;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;

/**
 * A run of samples of all channels, stored in one piece.
 *
 * @param samples its place in the recording
 * @param multiplexed whether it goes sample by sample, and not channel by channel
 * @param scales what each channel's stored values are multiplied by
 */
public record Stretch(Numbers stored, Span samples, boolean multiplexed, double[] scales) {
  /** The most multiplexed values that are read at a time. */
  private static final int BLOCK = 1 << 16;

  /** Reads from stretches in order. Samples in none of them are zero. */
  public static Recording.Samples joined(List<Stretch> stretches) {
    int[] starts = stretches.stream().mapToInt(stretch -> stretch.samples.from()).toArray();
    return (channels, span) -> {
      Matrix values = Matrix.zeros(channels.length, span.length());
      int found = Arrays.binarySearch(starts, span.from());
      for (int s = found >= 0 ? found : Math.max(0, -found - 2);
          s < starts.length && starts[s] < span.to();
          s++) {
        stretches.get(s).read(channels, span, values);
      }
      return values;
    };
  }

  /** For a recording that is stored in one piece. */
  public static Recording.Samples whole(
      Numbers stored, int length, boolean multiplexed, double[] scales) {
    return joined(List.of(new Stretch(stored, new Span(0, length), multiplexed, scales)));
  }

  private void read(int[] channels, Span span, Matrix into) {
    int first = Math.max(span.from(), samples.from());
    int count = Math.min(span.to(), samples.to()) - first;
    long skipped = (long) first - samples.from();
    if (count <= 0) {
      return;
    }
    double[] data = into.data();
    int start = (first - span.from()) * channels.length;
    if (multiplexed) {
      int width = scales.length;
      for (Span block : Span.cut(count, BLOCK / width)) {
        double[] values = stored.read((skipped + block.from()) * width, block.length() * width);
        int at = start + block.from() * channels.length;
        for (int t = 0; t < block.length(); t++, at += channels.length) {
          for (int i = 0; i < channels.length; i++) {
            data[at + i] = scales[channels[i]] * values[t * width + channels[i]];
          }
        }
      }
    } else {
      for (int i = 0; i < channels.length; i++) {
        double[] values = stored.read((long) channels[i] * samples.length() + skipped, count);
        for (int t = 0; t < count; t++) {
          data[start + t * channels.length + i] = scales[channels[i]] * values[t];
        }
      }
    }
  }
}
