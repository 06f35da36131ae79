package crosstalk.io;

import java.util.Arrays;

/** The elements of an array, in the order in which they are stored. They may still be in a file. */
@FunctionalInterface
public interface Numbers {
  double[] read(long first, int count);

  static Numbers of(double[] values) {
    return (first, count) -> Arrays.copyOfRange(values, (int) first, (int) first + count);
  }
}
