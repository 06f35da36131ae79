package crosstalk.recording.screening;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.recording.Recording;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Refuses samples whose size betrays a wrong unit. */
public final class UnitCheck {
  /** No working channel is this many times the median of its type. */
  public static final int OUTSIZE = 100;

  /** The sensors' own noise may be this many times smaller than a brain's signal. */
  private static final int QUIETER = 30;

  private UnitCheck() {}

  /** What was recorded. */
  public enum Of {
    HEAD,
    NOISE
  }

  /** The plausible standard deviations of one sensor type. */
  private record Range(double least, double most) {}

  /**
   * Checks some channels of one type.
   *
   * @param size of a channel, by its place in the recording
   */
  static void require(Recording recording, int[] channels, IntToDoubleFunction size, Of source) {
    double median = SampleSurvey.median(Arrays.stream(channels).mapToDouble(size));
    if (median == 0) {
      return;
    }
    SensorType type = recording.channel(channels[0]).type().orElseThrow();
    Range range =
        switch (type) {
          case EEG -> new Range(1e-7, 3e-3);
          case MAG -> new Range(1e-15, 1e-7);
          case GRAD -> new Range(1e-14, 1e-5);
        };
    if (median < range.least / (source == Of.NOISE ? QUIETER : 1) || median > range.most) {
      throw InputException.in(
          recording.name(),
          Words.format(
              "has %s channels that vary by %s within a second, which is far from any brain's"
                  + " size%s",
              type.label(), show(median, type), unit(recording, channels)),
          "The unit or the gain in the file is probably wrong: correct it, or export the file"
              + " again.");
    }
    int[] large =
        Arrays.stream(channels).filter(i -> size.applyAsDouble(i) >= OUTSIZE * median).toArray();
    if (large.length > 0) {
      throw InputException.in(
          recording.name(),
          Words.format(
              "has %s at %s times the size of the others (%s against %s)%s",
              Words.some(recording.names(large)),
              Words.number(size.applyAsDouble(large[0]) / median),
              show(size.applyAsDouble(large[0]), type),
              show(median, type),
              unit(recording, large)),
          "Correct the unit in the file, or leave them out with "
              + Setting.BAD_CHANNELS
              + ", the column bads or 'crosstalk clean'.");
    }
  }

  private static String show(double size, SensorType type) {
    return Words.number(size / type.unit()) + " " + type.symbol();
  }

  private static String unit(Recording recording, int[] channels) {
    List<String> units =
        Arrays.stream(channels)
            .mapToObj(i -> recording.acquisition(i).unit())
            .filter(unit -> !unit.isEmpty())
            .distinct()
            .toList();
    return units.isEmpty() ? "" : "; the file gives their unit as " + Words.some(units);
  }
}
