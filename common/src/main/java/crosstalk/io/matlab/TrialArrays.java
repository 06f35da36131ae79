package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.util.Arrays;
import java.util.List;

/** Arrays with a row for each channel, whose columns follow each other in a recording. */
final class TrialArrays {
  private static final int BLOCK = 1 << 16;

  private final List<MatValue.Numeric> arrays;
  private final int rows;

  /** Each array's first sample, and then the length of all. */
  private final int[] starts;

  /** Takes arrays that are not empty, and have the same rows. */
  TrialArrays(Bytes file, List<MatValue.Numeric> arrays) {
    this.arrays = arrays;
    rows = arrays.get(0).rows();
    starts = new int[arrays.size() + 1];
    for (int i = 0; i < arrays.size(); i++) {
      starts[i + 1] =
          length(file.name(), (double) starts[i] + (double) arrays.get(i).size() / rows);
    }
  }

  /** A number of samples that a file claims. */
  static int length(String file, double samples) {
    if (!(samples >= 1 && samples < 1 << 30 && samples == Math.rint(samples))) {
      throw InputException.in(
          file,
          "claims " + Words.number(samples) + " samples, and Crosstalk takes from one to a billion",
          "If the file is not damaged, give a shorter one.");
    }
    return (int) samples;
  }

  int count() {
    return arrays.size();
  }

  int length() {
    return starts[arrays.size()];
  }

  Span span(int trial) {
    return new Span(starts[trial], starts[trial + 1]);
  }

  /** With what each channel's stored numbers are multiplied by. */
  Recording.Samples samples(double[] scales) {
    return (channels, span) -> {
      Matrix values = Matrix.zeros(channels.length, span.length());
      for (int from = span.from(); from < span.to(); ) {
        int found = Arrays.binarySearch(starts, from);
        int trial = found >= 0 ? found : -found - 2;
        int count = Math.min(Math.min(span.to(), starts[trial + 1]) - from, BLOCK / rows);
        double[] block =
            arrays.get(trial).elements().read(((long) from - starts[trial]) * rows, count * rows);
        for (int t = 0; t < count; t++) {
          for (int i = 0; i < channels.length; i++) {
            values.set(
                i, from - span.from() + t, scales[channels[i]] * block[t * rows + channels[i]]);
          }
        }
        from += count;
      }
      return values;
    };
  }
}
