package crosstalk.recording;

import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * A run of samples of all channels, stored in one piece.
 *
 * @param samples its place in the recording
 * @param multiplexed whether it goes sample by sample, and not channel by channel
 * @param scales what each channel's stored values are multiplied by
 */
public record Stretch(
    Bytes file,
    long position,
    Span samples,
    NumberEncoding encoding,
    ByteOrder order,
    boolean multiplexed,
    double[] scales) {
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

  private void read(int[] channels, Span span, Matrix into) {
    int first = Math.max(span.from(), samples.from());
    int count = Math.min(span.to(), samples.to()) - first;
    long skipped = (long) first - samples.from();
    if (count <= 0) {
      return;
    }
    double[] data = into.data();
    int start = (first - span.from()) * channels.length;
    double[] stored = new double[multiplexed ? scales.length : count];
    if (multiplexed) {
      ByteBuffer bytes = slice(skipped * scales.length, (long) count * scales.length);
      for (int t = 0, at = start; t < count; t++, at += channels.length) {
        encoding.get(bytes, t * scales.length, stored);
        for (int i = 0; i < channels.length; i++) {
          data[at + i] = scales[channels[i]] * stored[channels[i]];
        }
      }
    } else {
      for (int i = 0; i < channels.length; i++) {
        encoding.get(slice((long) channels[i] * samples.length() + skipped, count), 0, stored);
        for (int t = 0; t < count; t++) {
          data[start + t * channels.length + i] = scales[channels[i]] * stored[t];
        }
      }
    }
  }

  private ByteBuffer slice(long first, long count) {
    return file.slice(position + first * encoding.bytes(), count * encoding.bytes()).order(order);
  }
}
