package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import java.io.Serializable;
import java.util.List;

/**
 * The narrow lines that the user wants to analyse.
 *
 * @param hertz a line at one of these stays, and so do its harmonics
 */
public record KeptLines(boolean all, List<Double> hertz) implements Serializable {
  public static final KeptLines NONE = new KeptLines(false, List.of());

  /** Takes frequencies, or the word "all". */
  public static KeptLines parse(List<String> words) {
    List<String> numbers = words.stream().filter(word -> !word.equalsIgnoreCase("all")).toList();
    for (String number : numbers) {
      if (!number.matches("\\d{1,6}(\\.\\d*)?") || Double.parseDouble(number) < 1) {
        throw new InputException(
            Setting.KEEP_LINES + " is " + Words.quote(number) + ".",
            "Give frequencies from 1 Hz up, such as 7.5, or all.");
      }
    }
    return numbers.size() < words.size()
        ? new KeptLines(true, List.of())
        : new KeptLines(false, numbers.stream().map(Double::valueOf).distinct().sorted().toList());
  }
}
