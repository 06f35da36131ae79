package crosstalk.io;

import java.util.Arrays;

/** The elements of an array, in the order in which they are stored. They may still be in a file. */
@FunctionalInterface
public interface Numbers {
  double[] read(long first, int count);

  /** NaN if the text is no finite number. */
  static double parse(String text) {
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  static Numbers of(double[] values) {
    return (first, count) -> Arrays.copyOfRange(values, (int) first, (int) first + count);
  }
}
