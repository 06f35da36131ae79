package crosstalk.recording.cleaning;

import crosstalk.linalg.FloatMatrix;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A recording's channels over time, before cleaning, in few enough numbers for a picture.
 *
 * @param ratios a row for each channel and a column for each equal part of the time: the spread
 *     over that of the median channel of its type; NaN where there is no measurement
 */
public record ChannelAmplitudes(List<String> channels, FloatMatrix ratios) {
  private static final int MOST_COLUMNS = 240;

  /** Gathers windows. */
  static final class Builder {
    private final ChannelRoles roles;
    private final int length;
    private final FloatMatrix largest;

    Builder(FilteredCopy copy, Thresholds thresholds) {
      roles = copy.roles();
      length = copy.recording().length();
      double windows = length / copy.recording().rate() / thresholds.get(Threshold.SPAN_SECONDS);
      int columns = (int) Math.max(1, Math.min(MOST_COLUMNS, Math.round(windows)));
      largest = FloatMatrix.zeros(roles.sensors().size(), columns);
      Arrays.fill(largest.data(), Float.NaN);
    }

    void add(Window window, double[] spreads) {
      int from = column(window.samples().from());
      int to = Math.max(from + 1, column(window.samples().to()));
      for (int j = Math.min(from, largest.columns() - 1);
          j < Math.min(to, largest.columns());
          j++) {
        for (int i = 0; i < largest.rows(); i++) {
          double noise = window.noise()[i];
          float size = (float) Math.sqrt(spreads[i] * spreads[i] + noise * noise);
          int at = i + j * largest.rows();
          if (window.states()[i] == Window.State.VALID && !(largest.data()[at] > size)) {
            largest.data()[at] = size;
          }
        }
      }
    }

    ChannelAmplitudes build() {
      float[] data = largest.data();
      for (SensorType type : SensorType.values()) {
        int[] rows = roles.rows(type, Set.of());
        int[] places =
            IntStream.range(0, data.length)
                .filter(at -> Arrays.binarySearch(rows, at % largest.rows()) >= 0)
                .filter(at -> !Float.isNaN(data[at]))
                .toArray();
        float usual = (float) Robust.median(places, at -> data[at]);
        for (int at : places) {
          data[at] /= usual;
        }
      }
      return new ChannelAmplitudes(roles.names(), largest);
    }

    private int column(int sample) {
      return (int) Math.round((double) sample * largest.columns() / length);
    }
  }
}
