package crosstalk.forward;

import crosstalk.linalg.FloatMatrix;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.SensorType;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How strongly one type of sensor sees each source: the norm of its gain over good channels and the
 * three directions, as a share of the 99th percentile. EEG is taken against its average.
 */
public record Sensitivity(SensorType type, double[] values) {
  /** A map for each sensor type that has a good channel. */
  public static List<Sensitivity> of(Forward forward) {
    SensorArray sensors = forward.layout().sensors();
    List<Sensitivity> maps = new ArrayList<>();
    for (SensorType type : SensorType.values()) {
      int[] rows =
          sensors.rows(
              c -> c.type().equals(Optional.of(type)) && !sensors.bads().contains(c.name()));
      if (rows.length > 0) {
        boolean centred = type == SensorType.EEG && rows.length > 1;
        double[] norms = new double[forward.layout().sourceCount()];
        Arrays.setAll(norms, source -> norm(forward.gain(), rows, source, centred));
        double high = Percentile.of(norms, 99);
        maps.add(new Sensitivity(type, Arrays.stream(norms).map(norm -> norm / high).toArray()));
      }
    }
    return maps;
  }

  private static double norm(FloatMatrix gain, int[] rows, int source, boolean centred) {
    double squares = 0;
    for (int column = 3 * source; column < 3 * source + 3; column++) {
      double sum = 0;
      for (int row : rows) {
        double value = gain.get(row, column);
        sum += value;
        squares += value * value;
      }
      squares -= centred ? sum * sum / rows.length : 0;
    }
    return Math.sqrt(Math.max(0, squares));
  }
}
