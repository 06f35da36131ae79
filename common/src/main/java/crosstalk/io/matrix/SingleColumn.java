package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.io.BareMatrix;
import crosstalk.io.matrix.MatrixDescription.Layout;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cuts one column or row of numbers into channels. A wrong cut still looks like EEG, so a layout
 * that the user did not state is taken only if the numbers confirm it.
 */
final class SingleColumn {
  private static final int MOST_CHANNELS = 512;
  private static final int FEWEST_SAMPLES = 256;
  private static final int WINDOW = 2_048;
  private static final int PAIRS = 15;

  /** In samples: too long for two channels to stay alike, unless they share a hum. */
  private static final int[] SHIFTS = {37, 38, 39, 41, 43};

  /** The {@link #likeness} of a right cut is seldom below the first, and of a wrong one near 0. */
  private static final double ALIKE = 0.2;

  private static final double UNLIKE = 0.08;

  private SingleColumn() {}

  static Series cut(String file, BareMatrix matrix, MatrixDescription given) {
    int count = given.names().size();
    int size = (int) matrix.size();
    String holds = "has one " + (matrix.rows() == 1 ? "row" : "column") + " of ";
    holds += Words.count(size, "number");
    if (size % count != 0) {
      throw InputException.in(
          file,
          Words.format(
              "%s, which the %d channels of %s cannot share equally",
              holds, count, Setting.MATRIX_CHANNELS),
          "Name every channel. If the file was cut short, copy it again.");
    }
    boolean stated = given.layout().isPresent();
    Layout layout = given.layout().orElse(Layout.CHANNEL_BY_CHANNEL);
    int evident = evidentChannels(matrix);
    boolean enough = size / count >= FEWEST_SAMPLES;
    double likeness = enough ? likeness(matrix, count) : 0;
    if (evident > 0 && layout == Layout.SAMPLE_BY_SAMPLE) {
      throw InputException.in(
          file,
          holds + " that look like " + evident + " channels, one after another",
          "Leave out " + Setting.MATRIX_LAYOUT + " sample-by-sample.");
    } else if (enough && ((evident > count && !stated) || (evident > 0 && likeness < UNLIKE))) {
      String override =
          " If the names are right, add " + Setting.MATRIX_LAYOUT + " channel-by-channel.";
      throw InputException.in(
          file,
          Words.format(
              "%s that look like %d channels, and %s names %d",
              holds, evident, Setting.MATRIX_CHANNELS, count),
          "Name every channel." + (likeness < UNLIKE ? "" : override));
    }
    Optional<Layout> shown = enough ? order(matrix, count, likeness) : Optional.empty();
    if (layout == Layout.ROWS
        || layout == Layout.COLUMNS
        || (!stated && !shown.equals(Optional.of(layout)))) {
      throw InputException.in(
          file,
          holds + ", and it is not clear in which order they are",
          "Give "
              + Setting.MATRIX_LAYOUT
              + " channel-by-channel if each channel's samples stand together, or"
              + " sample-by-sample if each moment's channels do.");
    } else if (layout == Layout.CHANNEL_BY_CHANNEL
        && shown.equals(Optional.of(Layout.SAMPLE_BY_SAMPLE))) {
      throw InputException.in(
          file,
          holds + ", in which the " + count + " channels alternate",
          "Give " + Setting.MATRIX_LAYOUT + " sample-by-sample.");
    }
    return new Series(matrix, layout, count, size / count, 0);
  }

  /**
   * Where neighbours are successive samples, a step is smaller than a longer one. Then either the
   * parts move together, or a step's size does not depend on its place among so many channels, as
   * it does where they alternate. Some amplifiers make every second step larger.
   */
  private static Optional<Layout> order(BareMatrix matrix, int count, double likeness) {
    int frames = (int) Math.min(matrix.size() / count, Math.max(WINDOW, (1 << 17) / count));
    double[] values = matrix.values().read(0, frames * count);
    DoubleSummaryStatistics steps =
        IntStream.range(0, count)
            .mapToDouble(place -> usualStep(values, place, count, 1))
            .summaryStatistics();
    boolean even = steps.getMax() < 1.5 * steps.getMin();
    double one = usualStep(values, 0, 1, 1);
    double longer = usualStep(values, 0, 1, count);
    if (one < 0.9 * usualStep(values, 0, 1, 2) && (even || (likeness > ALIKE && one < longer))) {
      return Optional.of(Layout.CHANNEL_BY_CHANNEL);
    }
    return Optional.of(Layout.SAMPLE_BY_SAMPLE).filter(any -> !even && one > 1.2 * longer);
  }

  /** The mean of the roots is squared, so that a few large steps count for little. */
  private static double usualStep(double[] values, int first, int stride, int lag) {
    double root =
        IntStream.iterate(first, at -> at + lag < values.length, at -> at + stride)
            .mapToDouble(at -> Math.sqrt(Math.abs(values[at + lag] - values[at])))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return root * root;
  }

  /**
   * The most parts into which the numbers can be cut so that neighbouring parts move together, as
   * electrodes do through volume conduction; 0 if there is no such cut.
   */
  private static int evidentChannels(BareMatrix matrix) {
    return IntStream.iterate(MOST_CHANNELS, parts -> parts > 1, parts -> parts - 1)
        .filter(parts -> matrix.size() % parts == 0 && matrix.size() / parts >= FEWEST_SAMPLES)
        .filter(parts -> likeness(matrix, parts) > ALIKE)
        .findFirst()
        .orElse(0);
  }

  /** The median over neighbours of their steps' correlation, less what a shift leaves of it. */
  private static double likeness(BareMatrix matrix, int parts) {
    long length = matrix.size() / parts;
    int window = (int) Math.min(WINDOW, length);
    double[] pairs = new double[Math.min(PAIRS, parts - 1)];
    for (int part = 0; part < pairs.length; part++) {
      double[] one = matrix.values().read(part * length, window);
      double[] next = matrix.values().read((part + 1) * length, window);
      DoubleStream shifted = Arrays.stream(SHIFTS).mapToDouble(by -> correlation(one, next, by));
      pairs[part] = correlation(one, next, 0) - shifted.max().orElseThrow();
    }
    Arrays.sort(pairs);
    return pairs[(pairs.length - 1) / 2];
  }

  /** The absolute correlation of the steps' signs, which no artefact outweighs. */
  private static double correlation(double[] one, double[] other, int shift) {
    double sum = 0;
    for (int t = 1; t + shift < one.length; t++) {
      double product = (one[t] - one[t - 1]) * (other[t + shift] - other[t + shift - 1]);
      sum += product > 0 ? 1 : product < 0 ? -1 : 0;
    }
    return Math.abs(sum) / (one.length - shift - 1);
  }
}
